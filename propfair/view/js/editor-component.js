/** The editor as a Streamlit component. */

import { Autosave } from "./editor/autosave.js";
import { Editor } from "./editor/editor.js";
import { endPresenting } from "./presenting.js";
import { cleanUp, library, linkTo, release, reportFailure, rootOf, send } from "./streamlit.js";

/** @typedef {import("./streamlit.js").Root<EditorData, Editor>} Root */

/** @type {Edit | undefined} */
let latest;
/** @type {HTMLElement | undefined} */
let sentThrough;
/** @type {Autosave | undefined} */
let autosave;

/** @param {import("./streamlit.js").Mount<EditorData>} mount */
export default function render(mount) {
  /** @type {Root} */
  const root = rootOf(mount, "editor");
  endPresenting();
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
  const { opened, saved, heard, title } = root.mount.data;
  if (!root.instance || root.dataset.opened !== opened) open(root, JSON.parse(saved));
  else if (autosave && title !== root.dataset.title) autosave.title = title;
  const ahead = Number(root.dataset.sent) > heard;
  Object.assign(root.dataset, { ahead, title });
  // What was sent through a mount that has since gone may never have left.
  if (ahead && sentThrough !== root.mount.parentElement) sendLatest(root);
  root.instance?.refresh();
}

/** @param {Root} root @param {import("./editor/edits.js").Sketch} first */
function open(root, first) {
  const { opened, heard, title } = root.mount.data;
  cleanUp(root);
  Object.assign(root.dataset, { opened, sent: heard });
  const store = (autosave = new Autosave(first, title));
  const link = () =>
    root.dataset.ahead === "true"
      ? { url: "", problem: "The last edit is still on its way. Try again in a moment." }
      : linkTo(root.mount.data);
  root.instance = new Editor(root, first, link, (sketch) => {
    const { alpha, beta } = root.mount.data;
    const drawing = store.save({ ...sketch, ...{ about: "", alpha, beta } });
    const number = Number(root.dataset.sent) + 1;
    Object.assign(root.dataset, { sent: number, ahead: true });
    latest = { opened, number, saved: JSON.stringify(drawing) };
    root.instance?.warn(store.warning);
    sendLatest(root);
  });
  root.instance.warn(store.warning);
}

/** @param {Root} root */
function sendLatest({ mount }) {
  sentThrough = mount.parentElement;
  if (latest) send(mount, "edit", latest);
}
