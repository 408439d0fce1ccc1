/** The entry of an exported file or a notebook cell: everything is in the page itself. */

import { runScript, unpack, unpackJson } from "./libraries.js";
import { Player } from "./player/player.js";

/** In JupyterLab the notebook's theme wins over the system's. */
function followNotebookTheme() {
  const light = window.frameElement?.ownerDocument.body.dataset.jpThemeLight;
  if (light) document.documentElement.dataset.theme = light === "true" ? "light" : "dark";
}

export default async function start() {
  followNotebookTheme();
  const trace = await unpackJson("trace");
  await runScript(await unpack("vis"));
  const root = /** @type {HTMLElement} */ (document.querySelector(".pf"));
  const player = new Player(root, trace, {});
  Object.assign(root, { instance: player });
  const progress = await unpackJson("progress");
  if (progress) player.resume(progress);
  if (window.top === window) root.focus(); // A file has nothing else that could want the keys.
  await runScript(await unpack("plotly"));
  player.refresh();
  matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => player.refresh());
}
