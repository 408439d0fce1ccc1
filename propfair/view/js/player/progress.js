/** Where the player is, in the terms that links and the browser's storage use. */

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
