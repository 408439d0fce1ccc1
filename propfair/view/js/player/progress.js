/** Where the player is, in the terms that links and the browser's storage use. */

const MAX_LINK = 8000; // Common proxies refuse a longer request line.

/**
 * Frames that were added after a lesson's release have names. Steps count only the others, so an
 * old link still opens the same moment.
 * @param {Frame[]} shown the frames that the switches let through @param {number} index among them
 */
export function placeOf(shown, index) {
  const step = shown.slice(0, index + 1).filter((frame) => !frame.name).length;
  return { step: Math.max(1, step), at: shown[index].name ?? "" };
}

/** @param {Frame[]} shown @param {{ step: number, at: string }} place */
export function indexOf(shown, { step, at }) {
  const named = at
    ? shown.findIndex(({ name, formerly }) => name === at || formerly?.includes(at))
    : -1;
  const counted = [...shown.keys()].filter((index) => !shown[index].name);
  return named >= 0 ? named : (counted[step - 1] ?? counted.at(-1) ?? 0);
}

/** @param {Link} link to the lesson @param {Progress} progress @returns {Link} */
export function linkWith({ url, problem }, progress) {
  const whole = url + queryOf(progress);
  const tooLong = "This is too large for a link. Save the walkthrough as a file instead.";
  return { url: whole, problem: problem || (whole.length > MAX_LINK ? tooLong : "") };
}

/** @param {Progress} progress */
export function queryOf({ step, at, switches, predict, edges }) {
  const fields = {
    show: switches.join(","),
    predict: predict && 1,
    edges: edges.join("."),
    step,
    at,
  };
  return Object.entries(fields)
    .map(([name, value]) => (value ? `&${name}=${value}` : ""))
    .join("");
}
