/** Small samples of the ways an edge is drawn. */

import { el } from "../dom.js";
import { mix } from "../theme.js";
import { curveBetween } from "./geometry.js";
import { crossAt, ringAt } from "./marks.js";
import { svgOf } from "./paint.js";
import { glowFor, strokeFor } from "./scene.js";

const SAMPLE = curveBetween({ x: 9, y: 10 }, { x: 35, y: 10 });

/** @param {Stroke[]} strokes @param {Mark[]} above */
function swatch(strokes, above = []) {
  /** @type {Mark[]} */
  const lines = strokes.map((stroke) => ({ kind: "curve", curve: SAMPLE, stroke }));
  const picture = svgOf([...lines, ...above], 44, 20, "");
  picture.setAttribute("class", "pf-swatch");
  picture.setAttribute("aria-hidden", "true");
  return picture;
}

/** @param {Group} group */
export function groupSwatch({ color, dash }) {
  return swatch([{ color, dash: dash.map((length) => length * 0.8), width: 4.5, opacity: 1 }]);
}

/** @param {Trace["legend"]} entries @param {Theme} theme */
export function stateLegend(entries, theme) {
  const small = { ...theme, unit: 0.75 };
  const neutral = { color: mix(theme.text, theme.back, 0.25), dash: [] };
  return entries.map(([kind, words]) => {
    if (kind === "ring")
      return el("span", {}, swatch([], ringAt({ x: 22, y: 10 }, 14, theme)), words);
    const state = kind === "struck" ? "gone" : kind;
    const look = state === "picked" || state === "new" ? "picked" : "idle";
    const line = strokeFor(state === "pinned" ? "idle" : state, look, neutral, small);
    const plain = state === "idle" || state === "picked" || state === "gone" || state === "hidden";
    const cross = kind === "leaving" || kind === "struck" ? crossAt({ x: 22, y: 10 }, small) : [];
    return el("span", {}, swatch([...(plain ? [] : glowFor(state, small)), line], cross), words);
  });
}
