/** What is drawn under and over the edges: glows, group tags, crosses and vertex names. */

import { shorten } from "../dom.js";
import { inkOn } from "../theme.js";
import {
  curveBetween,
  distance,
  distanceToCurve,
  onScreen,
  pointOn,
  toScreen,
} from "./geometry.js";
import { textWidth } from "./paint.js";
import { DIMMED, RED, edgeColor, glowFor } from "./scene.js";

/** @typedef {import("./scene.js").Scene} Scene */
/** @typedef {import("./geometry.js").Camera} Camera */

const MAX_TAGGED_EDGES = 75;
const MAX_NAMED_VERTICES = 45;
const NAMED_IN_A_CROWD = 12;
const MAX_AVOIDED_EDGES = 30;
const PLAIN_LINE = 22;

/** Tracks the screen space that labels have taken, so that labels never overlap. */
class LabelSpace {
  /** @param {Scene} scene @param {Camera} camera */
  constructor({ graph, strokes }, camera) {
    const avoided = strokes.size <= MAX_AVOIDED_EDGES ? [...strokes.keys()] : [];
    this.curves = avoided.map((edge) => ({ edge, curve: graph.curve(edge, camera) }));
    this.camera = camera;
    this.cells = new Set();
  }

  /** @param {Point} at @param {number} width @param {number} height */
  claim(at, width, height, force = false) {
    const [left, top] = [at.x - width / 2, at.y - height / 2];
    const inside = onScreen({ x: left, y: top }, this.camera);
    const wanted = [];
    for (let x = Math.round(left / 3); x < Math.round((left + width) / 3); x++) {
      for (let y = Math.round(top / 3); y < Math.round((top + height) / 3); y++) {
        wanted.push(x * 4096 + y);
      }
    }
    const fits = inside && onScreen({ x: left + width, y: top + height }, this.camera);
    if (!force && (!fits || wanted.some((cell) => this.cells.has(cell)))) return false;
    for (const cell of wanted) this.cells.add(cell);
    return true;
  }

  /** Whether a tag here would cover no edge but its own. @param {Point} at @param {number} radius @param {number} own */
  isOffEdges(at, radius, own) {
    return this.curves.every(
      ({ edge, curve }) => edge === own || distanceToCurve(at, curve) > radius,
    );
  }

  /** Keep labels off an edge. @param {Curve} curve */
  claimAlong(curve) {
    const points = Math.min(60, Math.ceil(distance(curve.from, curve.to) / 6));
    for (let at = 1; at < points; at++) this.claim(pointOn(curve, at / points), 5, 5, true);
  }
}

/**
 * Name marks, so that a transition finds them again in the next step.
 * @param {string} name @param {Mark[]} marks @param {number} [edge]
 */
function keyed(name, marks, edge) {
  return marks.map((mark, at) => {
    const key = `${name} ${edge ?? ""} ${mark.kind === "text" ? mark.text : at}`;
    return Object.assign(mark, { key, edge });
  });
}

/** @param {Scene} scene @param {Mark[]} marks */
function dimUnlit({ view }, marks) {
  const lit = view.lit && new Set(view.lit.edges);
  for (const mark of lit ? marks : [])
    if (mark.edge !== undefined && !lit?.has(mark.edge)) mark.alpha = DIMMED;
  return marks;
}

/** @param {Scene} scene @param {Camera} camera @returns {Mark[]} */
export function marksBelow(scene, camera) {
  const { graph, view, theme, strokes, dots } = scene;
  /** @param {string} name @param {number} edge @param {Stroke[]} layers */
  const along = (name, edge, layers) => {
    if (!strokes.has(edge)) return [];
    const curve = graph.curve(edge, camera);
    const marks = layers.map((stroke) => /** @type {Mark} */ ({ kind: "curve", curve, stroke }));
    return keyed(name, marks, edge);
  };
  const glows = [...new Set([...view.pinned, ...view.flashes.keys()])].flatMap((edge) => {
    const flash = view.flashes.get(edge);
    const state = flash && flash !== "leaving" ? flash : view.pinned.has(edge) && "pinned";
    return state ? along(`glow ${state}`, edge, glowFor(state, theme)) : [];
  });
  // The cursor is a frame in the color of the text, wider than any glow.
  const frame = [theme.text, theme.back].map((color, inner) => {
    return { color, width: (inner ? 25 : 31) * theme.unit, opacity: 1, dash: [] };
  });
  const halos = (view.lit?.vertices ?? []).flatMap((id) => {
    if (!dots.has(id)) return [];
    const [at, width] = [toScreen(graph.vertex(id), camera), 30 * theme.unit];
    const style = { width, height: width, fill: "#ffd24d", border: theme.text };
    return keyed(`halo ${id}`, [{ kind: "box", at, ...style }]);
  });
  const cursor = view.cursor === undefined ? [] : along("cursor", view.cursor, frame);
  return [...cursor, ...dimUnlit(scene, glows), ...halos];
}

/** @param {Scene} scene @param {Camera} camera @returns {Mark[]} */
export function marksAbove(scene, camera) {
  const { graph, view } = scene;
  const space = new LabelSpace(scene, camera);
  const vertices = [...scene.dots.keys()].filter((id) =>
    onScreen(toScreen(graph.vertex(id), camera), camera),
  );
  const near = new Set(vertices);
  const edges = [...scene.strokes.keys()].filter((edge) =>
    graph.ends(edge).some((end) => near.has(end)),
  );
  const crowded = vertices.length > MAX_NAMED_VERTICES;
  for (const id of crowded ? [] : vertices)
    space.claim(toScreen(graph.vertex(id), camera), 12, 12, true);

  const flashed = edges.filter((edge) => view.flashes.has(edge));
  const highlighted = flashed.filter((edge) => view.flashes.get(edge) !== "leaving").slice(0, 30);
  const leaving = flashed.filter((edge) => view.flashes.get(edge) === "leaving");
  const struck = edges.filter((edge) => view.struck.has(edge) && !view.flashes.has(edge));
  const plain = edges.filter((edge) => !view.flashes.has(edge) || view.looks[edge] === "picked");
  const few = edges.length <= MAX_TAGGED_EDGES * (view.shades.size ? 2 : 1);
  const picked = plain.filter(
    (edge) => view.looks[edge] === "picked" && !highlighted.includes(edge),
  );
  const rest = few ? plain.filter((edge) => view.looks[edge] !== "picked") : [];
  const bold = new Set(
    [
      ...(view.lit?.vertices ?? []),
      ...view.rings,
      ...highlighted.flatMap((edge) => graph.ends(edge)),
    ].filter((id) => near.has(id)),
  );
  // Earlier marks take their space first, so the less important ones give way.
  const marks = [
    ...[...view.rings].flatMap((id) => (near.has(id) ? ring(scene, camera, space, id) : [])),
    ...[...leaving, ...struck].flatMap((edge) => cross(scene, camera, space, edge)),
    ...highlighted.flatMap((edge) => tag(scene, camera, space, edge)),
    ...(picked.length <= 60 ? picked : []).flatMap((edge) =>
      tag(scene, camera, space, edge, few ? 1.3 : 2.4),
    ),
  ];
  for (const edge of [...highlighted, ...picked.slice(0, 150)])
    space.claimAlong(graph.curve(edge, camera));
  const named = crowded
    ? namedInACrowd(scene, vertices, leaving, picked.length + flashed.length)
    : vertices;
  return dimUnlit(scene, [
    ...marks,
    ...[...bold].slice(0, 40).flatMap((id) => vertexName(scene, camera, space, id, true)),
    ...named.flatMap((id) => (bold.has(id) ? [] : vertexName(scene, camera, space, id, false))),
    ...rest.flatMap((edge) => tag(scene, camera, space, edge)),
  ]);
}

/**
 * The vertices that the step speaks of or, with nothing else to look at, the busiest ones.
 * Zooming in names the others.
 * @param {Scene} scene @param {number[]} vertices @param {number[]} leaving @param {number} marked
 */
function namedInACrowd({ graph }, vertices, leaving, marked) {
  const degree = (/** @type {number} */ id) => graph.edgesAt.get(id)?.length ?? 0;
  const spoken = [...new Set(leaving.flatMap((edge) => graph.ends(edge)))];
  if (marked) return spoken.length <= NAMED_IN_A_CROWD ? spoken : [];
  const hubs = vertices.filter((id) => degree(id) > 4);
  return hubs.sort((a, b) => degree(b) - degree(a)).slice(0, NAMED_IN_A_CROWD);
}

/** @param {Scene} scene @param {Camera} camera @param {LabelSpace} space @param {number} id @returns {Mark[]} */
function ring({ graph, theme, dots }, camera, space, id) {
  const at = toScreen(graph.vertex(id), camera);
  const size = 2.6 * (dots.get(id)?.radius ?? 0) + 4 * theme.unit;
  space.claim(at, size, size, true);
  return keyed(`ring ${id}`, ringAt(at, size, theme));
}

/** @param {Point} at @param {number} size @param {Theme} theme @returns {Mark[]} */
export function ringAt(at, size, theme) {
  return [{ kind: "box", at, width: size, height: size, fill: RED, border: theme.text }];
}

/** @param {Point} at @param {Theme} theme @returns {Mark[]} */
export function crossAt({ x, y }, theme, arm = 5 * theme.unit) {
  return [
    { color: theme.back, width: 6 * theme.unit },
    { color: theme.text, width: 2.4 * theme.unit },
  ].flatMap((ink) =>
    [arm, -arm].map((rise) => ({
      kind: /** @type {const} */ ("curve"),
      curve: curveBetween({ x: x - arm, y: y - rise }, { x: x + arm, y: y + rise }),
      stroke: { ...ink, opacity: 1, dash: [] },
    })),
  );
}

/** @param {Scene} scene @param {Camera} camera @param {LabelSpace} space @param {number} edge */
function cross({ graph, theme }, camera, space, edge) {
  const curve = graph.curve(edge, camera);
  const at = pointOn(curve, 0.5);
  const arm = (distance(curve.from, curve.to) < 36 ? 3 : 5) * theme.unit;
  space.claim(at, 2 * arm, 2 * arm, true);
  return keyed("cross", crossAt(at, theme, arm), edge);
}

/**
 * The group's tag on an edge, with the shade's number and the caption if there are any.
 * @param {Scene} scene @param {Camera} camera @param {LabelSpace} space @param {number} edge
 * @param {number} leastLength of an edge that gets one, in widths of the tag
 * @returns {Mark[]}
 */
function tag({ graph, view, theme }, camera, space, edge, leastLength = 1.3) {
  if (view.looks[edge] === "gone" && !view.flashes.has(edge) && !view.pinned.has(edge)) return [];
  const [shade, group] = [view.shades.get(edge), graph.group(edge).tag];
  const text = shade ? `${group}${/\d$/.test(group) ? "·" : ""}${shade}` : group;
  const strong = Boolean(shade) || view.looks[edge] === "picked";
  const size = (strong || view.captions.size ? 13.5 : 12.5) * theme.unit;
  const height = size * 1.35;
  const width = Math.max(height, textWidth(text, size, theme.font, strong) + size * 0.6);
  const curve = graph.curve(edge, camera);
  const length = distance(curve.from, curve.to);
  const matters = strong || view.flashes.has(edge) || view.captions.has(edge);
  // A plain edge must keep some of its line in view on both sides of its tag.
  if (length < (matters ? width * leastLength : width + PLAIN_LINE * theme.unit)) return [];
  // Long edges tend to cross in the middle, where a tag could belong to either.
  const first = length > 220 && !view.captions.has(edge) ? 0.3 : 0.5;
  const places = [first, 0.38, 0.62, 0.27, 0.73, 0.18, 0.82].map((t) => pointOn(curve, t));
  const clear = places.filter((point) => space.isOffEdges(point, height / 2 + 3, edge));
  const at = [...clear, ...places].find((point) => space.claim(point, width + 3, height + 3));
  if (!at) return [];
  const color = edgeColor(graph, view, theme, edge);
  /** @type {Mark[]} */
  const badge = [
    { kind: "box", at, width, height, fill: strong ? color : theme.back, border: color },
    { kind: "text", at, text, size, fill: strong ? inkOn(color) : theme.text, bold: strong },
  ];
  const marks = text ? badge : [];
  for (const [side, labels] of [view.captions, view.footnotes].entries()) {
    const text = labels.get(edge);
    const beside = { x: at.x, y: at.y + height * (side ? 1.1 : -1.1) };
    const style = { size: side ? size : size * 1.1, fill: theme.text, halo: theme.back };
    if (!text) continue;
    space.claim(beside, textWidth(text, style.size, theme.font, !side), style.size, true);
    marks.push({ kind: "text", at: beside, text, bold: !side, ...style });
  }
  return keyed("tag", marks, edge);
}

/**
 * A vertex's name, in the widest gap between its edges that has space.
 * @param {Scene} scene @param {Camera} camera @param {LabelSpace} space @param {number} id
 * @param {boolean} bold
 * @returns {Mark[]}
 */
function vertexName({ graph, theme, dots, longestName = 24 }, camera, space, id, bold) {
  const vertex = graph.vertex(id);
  const text = shorten(vertex.label, longestName);
  if (!text) return [];
  const size = (bold ? 15.5 : 14.5) * theme.unit;
  const width = textWidth(text, size, theme.font, bold);
  const center = toScreen(vertex, camera);
  const headings = (graph.edgesAt.get(id) ?? []).slice(0, 40).map(({ from, to }) => {
    const other = graph.vertex(from === id ? to : from);
    return Math.atan2(other.y - vertex.y, other.x - vertex.x);
  });
  const crowding = (/** @type {number} */ angle) =>
    Math.max(-1, ...headings.map((heading) => Math.cos(heading - angle)));
  const gap = (dots.get(id)?.radius ?? 0) + 6;
  const at = [-2, 2, 4, 0, -1, -3, 1, 3]
    .map((eighth, rank) => ({ angle: (eighth * Math.PI) / 4, handicap: rank < 4 ? 0 : 0.25 }))
    .sort((a, b) => crowding(a.angle) + a.handicap - crowding(b.angle) - b.handicap)
    .flatMap(({ angle }) =>
      (bold ? [gap, gap + 8] : [gap]).map((away) => ({
        x: center.x + Math.cos(angle) * away + (Math.round(Math.cos(angle)) * width) / 2,
        y: center.y + Math.sin(angle) * away + (Math.round(Math.sin(angle)) * size) / 2,
      })),
    )
    // A name near the border slides along it rather than being cut off.
    .map(({ x, y }) => ({
      x: Math.max(width / 2 + 2, Math.min(camera.width - width / 2 - 2, x)),
      y,
    }))
    .find((point) => space.claim(point, width + 4, size));
  const style = { size, fill: theme.text, halo: theme.back, bold };
  return at ? keyed(`name ${id}`, [{ kind: "text", at, text, ...style }]) : [];
}
