/** The player as a Streamlit component. */

import { Player } from "./player/player.js";
import { handOver } from "./player/succession.js";
import { welcome } from "./player/welcome.js";
import { endPresenting } from "./presenting.js";
import { progressAtEntry, storeProgress, storedProgress } from "./storage.js";
import {
  cleanUp,
  library,
  linkTo,
  navigate,
  release,
  reportFailure,
  rootOf,
  send,
} from "./streamlit.js";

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
  const { id, trace } = root.mount.data;
  const before = root.instance;
  const isNew = before?.trace.id !== id;
  const progress = progressToResume(root.mount.data, isNew);
  if (isNew) {
    const takeOver = before && handOver(before);
    cleanUp(root);
    const player = (root.instance = new Player(root, JSON.parse(trace), hostOf(root)));
    takeOver?.(player);
    reportProgressOnSave(root, player);
  }
  if (progress) root.instance?.resume(progress);
  if (root.instance?.trace.place && document.activeElement === document.body)
    root.focus({ preventScroll: true });
  if (isNew && before?.trace.place?.name !== root.instance?.trace.place?.name)
    root.closest("[data-testid=stMain]")?.scrollTo(0, 0);
  await library(root.mount.data, "plotly");
  root.instance?.refresh();
}

/**
 * A link says where to start. A reload, Back and Forward follow it again, and must return to where
 * the visitor went from there.
 * @param {PlayerData & PageData} data @param {boolean} isNew whether the trace is not yet shown
 * @returns {Progress | undefined}
 */
function progressToResume({ id, page, arrival: text }, isNew) {
  /** @type {(Progress & { arrival: string }) | undefined} */
  const arrival = text ? JSON.parse(text) : undefined;
  const stored = storedProgress(page);
  if (arrival && arrival.arrival !== stored?.arrival) return progressAtEntry(id) ?? arrival;
  return isNew && stored?.id === id ? stored : undefined;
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
  const { page, id, adjustable, stopPages, welcomeStops } = root.mount.data;
  /** @type {NonNullable<Host["go"]>} */
  const go = (stop, at, step) => {
    const query = { stop, ...(at ? { at } : step ? { step: String(step) } : {}) };
    if (stop === root.instance?.trace.place?.name) root.instance.goToStep(0);
    else navigate(page, JSON.parse(stopPages)[stop], query);
  };
  return {
    reached(progress) {
      const { arrival } = JSON.parse(root.mount.data.arrival ?? "{}");
      if (root.isConnected) storeProgress(page, { ...progress, id, arrival });
    },
    request: (value) => send(root.mount, "request", value),
    moved(vertex, { x, y }) {
      moves[vertex] = [x, y];
      send(root.mount, "moved", { graph: root.instance?.trace.graphId ?? "", moves: { ...moves } });
    },
    link: () => linkTo(root.mount.data),
    go,
    practice: (kind, seed) =>
      navigate(page, "practice", { kind, ...(seed === undefined ? {} : { seed: String(seed) }) }),
    setBounds: adjustable ? (bounds) => send(root.mount, "bounds", bounds) : undefined,
    settings() {
      const fold = document.querySelector(".pf-fold");
      fold?.setAttribute("open", "");
      fold?.querySelector("summary")?.focus();
    },
    saveCourse() {
      endPresenting(); // Streamlit's dialog would lie under the presentation.
      send(root.mount, "course", null);
    },
    welcome: welcomeStops ? welcome(JSON.parse(welcomeStops), go) : undefined,
  };
}
