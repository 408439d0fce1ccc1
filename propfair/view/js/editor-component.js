/** The editor as a Streamlit component. */

import { Editor } from "./editor/editor.js";
import { keepDrawing } from "./storage.js";
import { cleanUp, library, reportFailure, rootOf } from "./streamlit.js";

/** @param {import("./streamlit.js").Mount} mount */
export default function render(mount) {
  const root = rootOf(mount);
  reportFailure(
    root,
    library(mount.data, "vis").then(() => root.isConnected && show(root)),
  );
  return () => cleanUp(root);
}

/**
 * `opened` changes only when the graph was changed from outside the editor. Each message holds
 * the whole drawing, so it does not matter if Streamlit merges several into the last.
 * @param {import("./streamlit.js").Root} root
 */
function show(root) {
  const { opened, saved, heard } = root.mount.data;
  if (!root.instance || root.dataset.opened !== opened) {
    cleanUp(root);
    Object.assign(root.dataset, { opened, sent: heard });
    root.instance = new Editor(root, JSON.parse(saved), (sketch) => {
      const { title, alpha, beta } = root.mount.data;
      const drawing = { ...sketch, title, about: "", alpha, beta };
      const number = Number(root.dataset.sent) + 1;
      Object.assign(root.dataset, { sent: number, ahead: true });
      keepDrawing(drawing);
      root.mount.setStateValue("edit", { opened, number, saved: JSON.stringify(drawing) });
    });
  }
  root.dataset.ahead = String(Number(root.dataset.sent) > heard);
  root.instance.retheme();
}
