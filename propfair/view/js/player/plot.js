/** Plotly in the page's own colors. */

import { mix } from "../theme.js";

/** Plotly reads tags in labels. @param {string} text */
export function plotlyText(text) {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/**
 * Draw a figure to fill its box. The color "ink" stands for the theme's text color, and the color
 * scale "tints" goes from the page toward its accent, as far as ink can be read on it.
 * @param {HTMLElement} box @param {Plot} figure @param {Theme} theme
 */
export function plot(box, figure, theme, interactive = false) {
  if (typeof Plotly === "undefined") {
    // The course file loads Plotly only now, and then redraws.
    document.dispatchEvent(new Event("pf-needs-plotly"));
    return false;
  }
  if (!box.clientWidth || !box.clientHeight) return false;
  const tints = [0.04, theme.dark ? 0.85 : 0.6].map((part, end) => {
    return [end, mix(theme.back, "#5b65d9", part)];
  });
  const { data, layout } = JSON.parse(JSON.stringify(figure), (key, value) => {
    if (key === "textfont" && value.size) return { ...value, size: value.size * theme.unit };
    if (key === "colorscale" && value === "tints") return tints;
    if (key === "xshift" || key === "yshift") return value * theme.unit;
    return key === "color" && value === "ink" ? theme.text : value;
  });
  const grid = mix(theme.text, theme.back, 0.87);
  const axis = { gridcolor: grid, zerolinecolor: grid, fixedrange: true, automargin: true };
  const themed = {
    width: box.clientWidth,
    height: box.clientHeight,
    margin: { l: 10, r: 10, t: 10, b: 10 },
    paper_bgcolor: "transparent",
    plot_bgcolor: "transparent",
    font: { color: theme.text, family: theme.font, size: 13 * theme.unit },
    legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
    ...layout,
    xaxis: { ...axis, ...layout.xaxis },
    yaxis: { ...axis, ...layout.yaxis },
  };
  const config = { displayModeBar: false, showSendToCloud: false, staticPlot: !interactive };
  Plotly.react(box, data, themed, config);
  return true;
}

/** @param {HTMLElement} root */
export function purgePlots(root) {
  if (typeof Plotly === "undefined") return;
  for (const box of root.querySelectorAll(".js-plotly-plot")) Plotly.purge(box);
}
