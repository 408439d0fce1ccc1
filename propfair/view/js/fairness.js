/** @param {string} fraction such as "1/3" or "0" */
function parts(fraction) {
  const [top, bottom = "1"] = fraction.split("/");
  return [BigInt(top), BigInt(bottom)];
}

/** @param {string} fraction */
export function asNumber(fraction) {
  const [top, bottom] = parts(fraction);
  return Number(top) / Number(bottom);
}

/**
 * For each group, exactly: −1 below α, 1 above β, 0 within the band.
 * @param {number[]} counts
 * @param {Bounds} bounds
 */
export function sidesOfBand(counts, bounds) {
  const size = BigInt(total(counts));
  const [[lowTop, lowBottom], [highTop, highBottom]] = [parts(bounds.alpha), parts(bounds.beta)];
  return counts.map((edges) => {
    if (BigInt(edges) * lowBottom < lowTop * size) return -1;
    return BigInt(edges) * highBottom > highTop * size ? 1 : 0;
  });
}

/** @param {number[]} counts @param {Bounds} bounds */
export function isFair(counts, bounds) {
  return total(counts) > 0 && sidesOfBand(counts, bounds).every((side) => side === 0);
}

/** @param {number[]} counts */
export function total(counts) {
  return counts.reduce((sum, edges) => sum + edges, 0);
}

/** How many picked edges each group has. @param {Look[]} looks @param {Drawing} drawing */
export function pickedCounts(looks, drawing) {
  const counts = drawing.groupNames.map(() => 0);
  looks.forEach((look, edge) => {
    if (look === "picked") counts[drawing.groupOf[edge]]++;
  });
  return counts;
}

/**
 * Name the group that is furthest outside the band. The counts must be unfair and not all zero.
 * @param {number[]} counts @param {Bounds} bounds @param {string[]} names
 */
export function whyNotFair(counts, bounds, names) {
  const over = sidesOfBand(counts, bounds).includes(1);
  const edges = counts.reduce((a, b) => (over ? Math.max(a, b) : Math.min(a, b)));
  const limit = over ? `more than β = ${bounds.beta}` : `less than α = ${bounds.alpha}`;
  return `Not fair: ${names[counts.indexOf(edges)]} has ${edges} of ${total(counts)}, ${limit}.`;
}
