/** Marks onto a canvas, or into SVG elements. */

import { svg } from "../dom.js";

/** @type {Map<string, number>} */
const widths = new Map();
/** @type {CanvasRenderingContext2D | null | undefined} */
let ruler;

/** @param {string} text @param {number} size @param {string} font */
export function textWidth(text, size, font, bold = false) {
  const style = `${bold ? 700 : 400} 100px ${font}`;
  let width = widths.get(style + text);
  if (width === undefined && (ruler ??= document.createElement("canvas").getContext("2d"))) {
    ruler.font = style;
    widths.set(style + text, (width = ruler.measureText(text).width / 100));
  }
  return (width ?? 0) * size;
}

/** @param {Curve} curve */
function pathOf({ from, via, to }) {
  const [start, control, end] = [from, via, to].map(
    ({ x, y }) => `${x.toFixed(1)} ${y.toFixed(1)}`,
  );
  return `M${start}Q${control} ${end}`;
}

/** @param {Mark} mark */
function capOf(mark) {
  return mark.kind === "curve" && mark.stroke.dash.length && !mark.roundDashes ? "butt" : "round";
}

/** @param {CanvasRenderingContext2D} context @param {Mark[]} marks @param {string} font */
export function paint(context, marks, font) {
  context.lineJoin = "round";
  context.textBaseline = "middle";
  for (const mark of marks) {
    const dash = mark.kind === "curve" ? mark.stroke.dash : [];
    context.globalAlpha = (mark.kind === "curve" ? mark.stroke.opacity : 1) * (mark.alpha ?? 1);
    context.lineCap = capOf(mark);
    context.setLineDash(dash);
    if (mark.kind === "curve") {
      context.strokeStyle = mark.stroke.color;
      context.lineWidth = mark.stroke.width;
      const { from, via, to } = mark.curve;
      context.beginPath();
      context.moveTo(from.x, from.y);
      context.quadraticCurveTo(via.x, via.y, to.x, to.y);
      context.stroke();
    } else if (mark.kind === "box") {
      const { at, width, height } = mark;
      context.beginPath();
      context.roundRect(at.x - width / 2, at.y - height / 2, width, height, height / 2);
      Object.assign(context, { fillStyle: mark.fill, strokeStyle: mark.border, lineWidth: 1.5 });
      context.fill();
      context.stroke();
    } else {
      context.font = `${mark.bold ? 700 : 400} ${mark.size}px ${font}`;
      context.textAlign = mark.start ? "start" : "center";
      Object.assign(context, { fillStyle: mark.fill, strokeStyle: mark.halo, lineWidth: 4 });
      if (mark.halo) context.strokeText(mark.text, mark.at.x, mark.at.y + 0.5);
      context.fillText(mark.text, mark.at.x, mark.at.y + 0.5);
    }
  }
}

/** @param {Mark} mark */
export function toSvg(mark) {
  if (mark.kind === "curve") {
    const { color, width, opacity, dash } = mark.stroke;
    return svg("path", {
      d: pathOf(mark.curve),
      fill: "none",
      stroke: color,
      opacity,
      "stroke-width": width,
      "stroke-dasharray": dash.join(" ") || null,
      "stroke-linecap": capOf(mark),
    });
  }
  if (mark.kind === "box") {
    const { at, width, height, fill, border } = mark;
    const corner = { x: at.x - width / 2, y: at.y - height / 2, rx: height / 2 };
    return svg("rect", { ...corner, width, height, fill, stroke: border, "stroke-width": 1.5 });
  }
  const attributes = {
    x: mark.at.x,
    y: mark.at.y + mark.size * 0.35,
    fill: mark.fill,
    stroke: mark.halo,
    "stroke-width": mark.halo ? 4 : null,
    "stroke-linejoin": "round",
    "paint-order": "stroke",
    "font-size": mark.size,
    "font-weight": mark.bold ? 700 : 400,
    "text-anchor": mark.start ? "start" : "middle",
  };
  return svg("text", attributes, mark.text.replace(/\p{Cc}/gu, " "));
}

/** @param {Mark[]} marks @param {number} width @param {number} height @param {string} font */
export function svgOf(marks, width, height, font) {
  const picture = svg("svg", { viewBox: `0 0 ${width} ${height}`, "font-family": font });
  for (const mark of marks) picture.append(toSvg(mark));
  return picture;
}
