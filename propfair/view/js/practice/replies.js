/** Markings in the wording that a part carries. */

/** @typedef {Record<string, string | number>} Fields */

/** @param {Marking["outcome"]} outcome @param {string} why @param {number[]} edges @param {number[]} rings @returns {Marking} */
export function marking(outcome, why, edges = [], rings = []) {
  return { outcome, why, edges, rings };
}

/** @param {PartBase} part @param {string} reply @param {Fields} fields */
function worded(part, reply, fields) {
  return part.replies[reply].replace(/\{(\w+)\}/g, (_, name) => String(fields[name]));
}

/** @param {PartBase} part @param {Fields} fields */
export function right(part, fields = {}, reply = "right") {
  return marking("right", worded(part, reply, fields));
}

/** @param {PartBase} part @param {string} reply @param {Fields} fields @param {number[]} edges @param {number[]} rings */
export function wrong(part, reply, fields = {}, edges = [], rings = []) {
  return marking("wrong", worded(part, reply, fields), edges, rings);
}

/** @param {PartBase} part @param {string} reply @param {Fields} fields */
export function malformed(part, reply, fields = {}) {
  return marking("malformed", worded(part, reply, fields));
}
