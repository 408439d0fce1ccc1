/** The player as a Streamlit component. */

import { Player } from "./player/player.js";
import { storeProgress, storedProgress } from "./storage.js";
import { appAddress, cleanUp, library, release, reportFailure, rootOf } from "./streamlit.js";

/** @typedef {import("./streamlit.js").Root<PlayerData, Player>} Root */

/** @param {import("./streamlit.js").Mount<PlayerData>} mount */
export default function render(mount) {
  /** @type {Root} */
  const root = rootOf(mount, "player");
  reportFailure(root, show(root));
  return () => release(root);
}

/** @param {Root} root */
async function show(root) {
  await library(root.mount.data, "vis");
  if (!root.isConnected) return;
  const { id, trace, step, show, page } = root.mount.data;
  /** @type {Player | undefined} */
  const before = root.instance;
  if (before?.trace.id !== id) {
    const camera = before?.canvas.cameraMoved ? before.canvas.camera : false;
    const focused = root.contains(document.activeElement) && document.activeElement?.textContent;
    cleanUp(root);
    const place = storedProgress(page);
    const player = (root.instance = new Player(root, JSON.parse(trace), hostOf(root)));
    if (before) player.inheritFrom(before, camera);
    if (focused)
      [...root.querySelectorAll("button")].find((b) => b.textContent === focused)?.focus();
    if (step !== undefined) player.resume({ id, step, switches: (show ?? "").split(",") });
    else if (place && place.id === id) player.resume(place);
  }
  await library(root.mount.data, "plotly");
  root.instance?.refresh();
}

/** @param {Root} root @returns {Host} */
function hostOf(root) {
  /** Every move so far goes each time, so none is lost between reruns. @type {Record<number, number[]>} */
  const moves = {};
  const { page } = root.mount.data;
  return {
    reached: (place) => storeProgress(page, place),
    request: (value) => root.mount.setTriggerValue("request", value),
    moved(vertex, { x, y }) {
      moves[vertex] = [x, y];
      root.mount.setStateValue("moved", {
        graph: root.instance?.trace.graphId,
        moves: { ...moves },
      });
    },
    link() {
      const { link, linkProblem } = root.mount.data;
      // Community Cloud shows the app in a frame under /~/+/, which is not the address to share.
      const url = `${appAddress(page).replace("/~/+/", "/")}${page}?${link}`;
      return { url, problem: linkProblem };
    },
  };
}
