/** The editor as a Streamlit component. */

import { Editor } from "./editor/editor.js";
import { storeDrawing } from "./storage.js";
import { cleanUp, library, release, reportFailure, rootOf } from "./streamlit.js";

/** @typedef {import("./streamlit.js").Root<EditorData, Editor>} Root */

/** @type {{ opened: string, number: number, saved: string } | undefined} */
let latest;
/** @type {HTMLElement | undefined} */
let sentThrough;

/** @param {import("./streamlit.js").Mount<EditorData>} mount */
export default function render(mount) {
  /** @type {Root} */
  const root = rootOf(mount, "editor");
  reportFailure(
    root,
    library(mount.data, "vis").then(() => root.isConnected && show(root)),
  );
  return () => release(root);
}

/**
 * `opened` changes only when the graph was changed from outside the editor. Each message holds
 * the whole drawing, so it does not matter if Streamlit merges several into the last.
 * @param {Root} root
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
      storeDrawing(drawing);
      latest = { opened, number, saved: JSON.stringify(drawing) };
      send(root);
    });
  }
  const ahead = Number(root.dataset.sent) > heard;
  root.dataset.ahead = String(ahead);
  // What was sent through a mount that has since gone may never have left.
  if (ahead && sentThrough !== root.mount.parentElement) send(root);
  root.instance.refresh();
}

/** @param {Root} root */
function send({ mount }) {
  sentThrough = mount.parentElement;
  if (latest) mount.setStateValue("edit", latest);
}
