/** An unseen component on every page: it mirrors the graph into the browser, and offers it back. */

import { keepCurrent, keptCurrent, keptDrawings } from "./storage.js";
import { library } from "./streamlit.js";

/** @param {import("./streamlit.js").Mount} mount */
export default function render({ data, setStateValue }) {
  // It is first on the page, so the libraries load while Python is still solving.
  for (const name of ["vis", "plotly"]) library(data, name).catch(() => undefined);
  const current = data.fresh ? keptCurrent() : "";
  const drawings = data.asking ? keptDrawings().map((drawing) => JSON.stringify(drawing)) : [];
  if (data.asking && (current || drawings.length)) setStateValue("kept", { current, drawings });
  // An open editor keeps its own work, which may be ahead of what Python has heard.
  if (!data.fresh && !document.querySelector(".pf-editor[data-ahead=true]"))
    keepCurrent(data.saved);
}
