/** The player as a Streamlit component. */

import { Player } from "./player/player.js";
import { storeProgress, storedProgress } from "./storage.js";
import { cleanUp, library, linkTo, release, reportFailure, rootOf, send } from "./streamlit.js";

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
  const { id, trace, page, arrival: text } = root.mount.data;
  /** @type {(Progress & { arrival: string }) | undefined} */
  const arrival = text ? JSON.parse(text) : undefined;
  const [before, stored] = [root.instance, storedProgress(page)];
  const unseenArrival = arrival?.arrival !== stored?.arrival ? arrival : undefined;
  if (before?.trace.id !== id) {
    const camera = before?.canvas.cameraMoved ? before.canvas.camera : false;
    const focused = root.contains(document.activeElement) && labelOf(document.activeElement);
    cleanUp(root);
    const player = (root.instance = new Player(root, JSON.parse(trace), hostOf(root)));
    if (before) player.inheritFrom(before, camera);
    const controls = /** @type {NodeListOf<HTMLElement>} */ (
      root.querySelectorAll("button, [role=slider]")
    );
    if (focused) [...controls].find((control) => labelOf(control) === focused)?.focus();
    if (stored?.id === id) player.resume(stored);
    reportProgressOnSave(root, player);
  }
  if (unseenArrival) root.instance?.resume(unseenArrival);
  await library(root.mount.data, "plotly");
  root.instance?.refresh();
}

/** @param {Element | null} control */
function labelOf(control) {
  return control?.ariaLabel || control?.textContent;
}

/** The server makes the offline file, so it must hear what is ticked and picked. @param {Root} root @param {Player} player */
function reportProgressOnSave(root, player) {
  const { signal } = player.listening;
  document.addEventListener(
    "click",
    ({ target }) => {
      if (!root.isConnected || !(target instanceof Element) || !target.closest(".st-key-pf-save"))
        return;
      send(root.mount, "progress", {
        ...player.progress,
        step: 1,
        at: player.frames[0].name ?? "",
        id: player.trace.id,
      });
    },
    { signal, capture: true },
  );
}

/** @param {Root} root @returns {Host} */
function hostOf(root) {
  /** Every move so far goes each time, so none is lost between reruns. @type {Record<number, number[]>} */
  const moves = {};
  const { page, id, adjustable } = root.mount.data;
  return {
    reached(progress) {
      const { arrival } = JSON.parse(root.mount.data.arrival ?? "{}");
      storeProgress(page, { ...progress, id, arrival });
    },
    request: (value) => send(root.mount, "request", value),
    moved(vertex, { x, y }) {
      moves[vertex] = [x, y];
      send(root.mount, "moved", { graph: root.instance?.trace.graphId ?? "", moves: { ...moves } });
    },
    link: () => linkTo(root.mount.data),
    go: (stop, at) => send(root.mount, "go", { stop, ...(at && { at }) }),
    setBounds: adjustable ? (bounds) => send(root.mount, "bounds", bounds) : undefined,
  };
}
