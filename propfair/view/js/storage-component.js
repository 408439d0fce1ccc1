/** An unseen component on every page: it mirrors the graph into the browser, and offers it back. */

import { storeCurrent, storedCurrent, storedDrawings } from "./storage.js";
import { library } from "./streamlit.js";

/** @param {import("./streamlit.js").Mount<StorageData>} mount */
export default function render({ data, setStateValue }) {
  // It is first on the page, so the libraries load while Python is still solving.
  for (const name of /** @type {const} */ (["vis", "plotly"]))
    library(data, name).catch(() => undefined);
  const current = data.fresh ? storedCurrent() : "";
  const drawings = data.asking ? storedDrawings().map((drawing) => JSON.stringify(drawing)) : [];
  if (data.asking && (current || drawings.length)) setStateValue("kept", { current, drawings });
  // An open editor keeps its own work, which may be ahead of what Python has heard.
  if (!data.fresh && !document.querySelector(".pf-editor[data-ahead=true]"))
    storeCurrent(data.saved);
}
