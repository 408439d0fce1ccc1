/** What every Streamlit component of ours needs: a lasting root, the app's address, libraries. */

import { el } from "./dom.js";
import { loadLibrary } from "./libraries.js";

/**
 * @template Data
 * @typedef {object} Mount What Streamlit passes, again on each change of data or theme.
 * @property {HTMLElement} parentElement
 * @property {Data & PageData} data
 * @property {(name: string, value: unknown) => void} setStateValue
 * @property {(name: string, value: unknown) => void} setTriggerValue
 */

/**
 * @template Data, Instance
 * @typedef {HTMLElement & { instance?: Instance, mount: Mount<Data>, expiry?: number }} Root
 */
/** @typedef {Root<unknown, { destroy(): void }>} AnyRoot */

const GRACE_MILLISECONDS = 5000;

/** The app's own address, whatever base path it is under. @param {string} page */
export function appAddress(page) {
  const path = location.pathname.replace(/\/+$/, "");
  const base = page && path.endsWith(`/${page}`) ? path.slice(0, -page.length - 1) : path;
  return `${location.origin}${base}/`;
}

/** @param {PageData} data @param {"vis" | "plotly"} name */
export function library(data, name) {
  return loadLibrary(appAddress(data.page) + data[name]);
}

/**
 * The element that outlives reruns. It keeps its instance, and the latest thing Streamlit passed.
 * A component that is mounted again gets the same root back.
 * @template Data, Instance
 * @param {Mount<Data>} mount @param {string} component
 * @returns {Root<Data, Instance>}
 */
export function rootOf(mount, component) {
  const tab = /** @type {any} */ (window);
  const roots = (tab.propfairRoots ??= {});
  const root = (roots[`${component} ${mount.data.page}`] ??= el("div", {
    class: "pf",
    tabindex: -1,
  }));
  clearTimeout(root.expiry);
  if (!mount.parentElement.contains(root)) fillWindow(mount.parentElement.appendChild(root));
  return Object.assign(root, { mount });
}

/**
 * Streamlit calls this on unmounting, but now and then also when quick reruns overlap.
 * @param {AnyRoot} root
 */
export function release(root) {
  clearTimeout(root.expiry);
  root.expiry = setTimeout(() => {
    if (root.isConnected) return;
    cleanUp(root);
    root.replaceChildren();
  }, GRACE_MILLISECONDS);
}

/** Take the height that is left, so that nothing needs scrolling. @param {HTMLElement} root */
function fillWindow(root) {
  const page = root.closest("[data-testid=stMain]") ?? document.documentElement;
  const measure = () => {
    if (!root.isConnected || root.classList.contains("pf-presenting")) return;
    const top = root.getBoundingClientRect().top + page.scrollTop;
    root.style.setProperty("--above", `${Math.round(top)}px`);
  };
  const resizes = new ResizeObserver(() =>
    root.isConnected ? requestAnimationFrame(measure) : resizes.disconnect(),
  );
  resizes.observe(root.closest("[data-testid=stMainBlockContainer]") ?? page);
  measure();
}

/** @param {AnyRoot} root */
export function cleanUp(root) {
  root.instance?.destroy();
  root.instance = undefined;
}

/** @param {HTMLElement} root @param {Promise<unknown>} work */
export function reportFailure(root, work) {
  work.catch((error) => {
    const text = "The drawing could not be loaded. Check the connection and reload the page.";
    root.replaceChildren(el("p", { role: "alert" }, text));
    console.error(error);
  });
}
