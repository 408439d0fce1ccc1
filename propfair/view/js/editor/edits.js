/** The changes that can be made to a drawing. Each works in place, or refuses with a reason. */

/**
 * @typedef {object} Sketch A graph in the saved format (see docs/formats.md).
 * @property {string} title
 * @property {string[]} groups
 * @property {{ name: string, x: number, y: number }[]} vertices
 * @property {number[][]} edges
 */

const LONGEST_NAME = 200;
const GROUP_NAMES = ["Blue", "Orange", "Green", "Pink", "Red", "Cyan"];

export class EditError extends Error {}

/** @param {string} text @param {string} what */
function cleanName(text, what) {
  const name = text.trim();
  if (!name) throw new EditError(`A ${what} needs a name.`);
  if (name.length > LONGEST_NAME)
    throw new EditError(`A name has at most ${LONGEST_NAME} letters.`);
  return name;
}

/** a, b, … z, a2, b2, … @param {Sketch} sketch */
function freeVertexName({ vertices }) {
  const taken = new Set(vertices.map(({ name }) => name));
  for (let at = 0; ; at++) {
    const name = String.fromCharCode(97 + (at % 26)) + (at < 26 ? "" : Math.floor(at / 26) + 1);
    if (!taken.has(name)) return name;
  }
}

/** @param {Sketch} sketch @param {Point} at */
export function addVertex(sketch, { x, y }, name = freeVertexName(sketch)) {
  return sketch.vertices.push({ name, x: Math.round(x), y: Math.round(y) }) - 1;
}

/** The vertex with this name, made if need be. @param {Sketch} sketch @param {string} text @param {() => Point} spot */
export function vertexNamed(sketch, text, spot) {
  const name = cleanName(text, "vertex");
  const found = sketch.vertices.findIndex((vertex) => vertex.name === name);
  return found < 0 ? addVertex(sketch, spot(), name) : found;
}

/** @param {Sketch} sketch @param {number} vertex @param {Point} to */
export function moveVertex(sketch, vertex, { x, y }) {
  Object.assign(sketch.vertices[vertex], { x: Math.round(x), y: Math.round(y) });
}

/** @param {Sketch} sketch @param {number} vertex @param {string} text */
export function renameVertex({ vertices }, vertex, text) {
  const name = cleanName(text, "vertex");
  if (vertices.some((other, at) => at !== vertex && other.name === name)) {
    throw new EditError(`There is a vertex called ${name} already.`);
  }
  vertices[vertex].name = name;
}

/** @param {Sketch} sketch @param {number} vertex */
export function removeVertex(sketch, vertex) {
  sketch.vertices.splice(vertex, 1);
  sketch.edges = sketch.edges
    .filter(([u, v]) => u !== vertex && v !== vertex)
    .map(([u, v, group]) => [u - Number(u > vertex), v - Number(v > vertex), group]);
}

/** Change the edge at this place, or add one at the end. @param {Sketch} sketch @param {number[]} edge */
export function setEdge(sketch, [u, v, group], at = sketch.edges.length) {
  if (!sketch.groups[group]) throw new EditError("Add a group first: every edge belongs to one.");
  if (u === v) throw new EditError("An edge needs two different vertices.");
  const same = (/** @type {number[]} */ [a, b, its], /** @type {number} */ other) =>
    other !== at && its === group && ((a === u && b === v) || (a === v && b === u));
  if (sketch.edges.some(same)) {
    const name = `${sketch.vertices[u].name}–${sketch.vertices[v].name}`;
    throw new EditError(
      `${name} is in ${sketch.groups[group]} already. Pick another group for a parallel edge.`,
    );
  }
  sketch.edges[at] = [u, v, group];
}

/** @param {Sketch} sketch @param {string} name */
function groupCalled({ groups }, name) {
  return groups.findIndex((other) => other.toLowerCase() === name.toLowerCase());
}

/** @param {Sketch} sketch */
export function addGroup(sketch) {
  for (let at = 0; ; at++) {
    const name = GROUP_NAMES[at] ?? `Group ${at + 1}`;
    if (groupCalled(sketch, name) < 0) return sketch.groups.push(name) - 1;
  }
}

/** @param {Sketch} sketch @param {number} group @param {string} text */
export function renameGroup(sketch, group, text) {
  const name = cleanName(text, "group");
  if (![-1, group].includes(groupCalled(sketch, name))) {
    throw new EditError(`There is a group called ${name} already.`);
  }
  sketch.groups[group] = name;
}

/** Its edges go with it. @param {Sketch} sketch @param {number} group */
export function removeGroup(sketch, group) {
  sketch.groups.splice(group, 1);
  sketch.edges = sketch.edges
    .filter((edge) => edge[2] !== group)
    .map(([u, v, its]) => [u, v, its - Number(its > group)]);
}
