/** Practice as a Streamlit component. The server sends the problem in the address, and more. */

import { Practice } from "./practice/practice.js";
import { library, linkTo, navigate, release, reportFailure, rootOf } from "./streamlit.js";

/** @typedef {import("./streamlit.js").Root<PracticeData, ServedPractice>} Root */

const SEED = /^0*\d{1,15}$/;
const MAX_KEPT = 50;

/** @param {import("./streamlit.js").Mount<PracticeData>} mount */
export default function render(mount) {
  /** @type {Root} */
  const root = rootOf(mount, "practice");
  reportFailure(root, show(root));
  return () => release(root);
}

/** @param {Root} root */
async function show(root) {
  await library(root.mount.data, "vis");
  if (!root.isConnected) return;
  root.instance ??= new ServedPractice(root);
  root.instance.receive(root.mount.data);
  await root.instance.followAddress();
  root.instance?.player?.refresh(); // The theme may have changed.
}

class ServedPractice {
  /** The problems at hand, oldest first. @type {Map<string, Trace>} */
  traces = new Map();
  /** Is called when more have come. */
  onArrival = () => {};
  listening = new AbortController();

  /** @param {Root} root */
  constructor(root) {
    const { page, kinds } = root.mount.data;
    this.page = page;
    this.practice = new Practice(root, {
      kinds: JSON.parse(kinds),
      lastSeed: 10 ** 15 - 1,
      problem: (kind, seed) => this.problem(`${kind} ${seed}`),
      go: (kind, seed, replace) => navigate(page, page, { kind, seed: String(seed) }, replace),
      link: (kind, seed) =>
        linkTo({ ...root.mount.data, link: `kind=${kind}&seed=${seed}`, linkProblem: "" }),
    });
    const follow = () => root.isConnected && reportFailure(root, this.followAddress());
    addEventListener("popstate", follow, { signal: this.listening.signal });
  }

  get player() {
    return this.practice.player;
  }

  /** @param {PracticeData} data */
  receive({ traces }) {
    for (const [key, trace] of Object.entries(JSON.parse(traces))) {
      this.traces.delete(key);
      this.traces.set(key, trace);
    }
    for (const key of [...this.traces.keys()].slice(0, -MAX_KEPT)) this.traces.delete(key);
    this.onArrival();
  }

  /** @param {string} key @returns {Promise<Trace>} */
  problem(key) {
    return new Promise((resolve) => {
      this.onArrival = () => {
        const trace = this.traces.get(key);
        if (trace) resolve(structuredClone(trace));
      };
      this.onArrival();
    });
  }

  /** The server explains an address that names no problem. */
  async followAddress() {
    if (!location.pathname.replace(/\/+$/, "").endsWith(`/${this.page}`)) return;
    const { kind, seed, step } = Object.fromEntries(new URLSearchParams(location.search));
    if (kind && !Object.hasOwn(this.practice.host.kinds, kind)) return;
    if (seed && !SEED.test(seed)) return;
    await this.practice.follow(
      kind || undefined,
      seed ? Number(seed) : undefined,
      Number(step) || 1,
    );
  }

  destroy() {
    this.listening.abort();
    this.practice.destroy();
  }
}
