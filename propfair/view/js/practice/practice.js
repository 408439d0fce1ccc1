/** Practice: a bar that chooses problems and shows mastery, above the player that asks them. */

import { button, dropdown, el } from "../dom.js";
import { table } from "../player/blocks.js";
import { Player } from "../player/player.js";
import { RIGHT_TO_MASTER, clearMastery, isMastered, noteTry, tallyOf } from "./mastery.js";

/**
 * @typedef {object} PracticeHost All that Practice needs of the page around it.
 * @property {Record<string, string>} kinds each kind's title, by its name
 * @property {number} lastSeed the seeds from 1 to this are on offer
 * @property {(kind: string, seed: number) => Promise<Trace>} problem a trace of its own each time
 * @property {(kind: string, seed: number, replace: boolean) => void} go puts the problem into the
 *   address, as a new entry of the history or in place of the present one
 * @property {(kind: string, seed: number) => Link} [link]
 */

export class Practice {
  kind = "";
  seed = 0;
  /** @type {Player | undefined} */
  player;
  chooser = el("select", {
    "aria-label": "Kind of problem",
    onchange: () => this.open(this.chooser.value, this.untried(this.chooser.value)),
  });
  number = el("span", { class: "pf-problem-number" });
  mastery = el("span", { class: "pf-mastery", role: "status" });
  overview = el("div");

  /** @param {HTMLElement} root @param {PracticeHost} host */
  constructor(root, host) {
    this.root = root;
    this.host = host;
    this.chooser.append(...Object.keys(host.kinds).map((value) => el("option", { value })));
    const rule =
      `${RIGHT_TO_MASTER} problems right at the first try master a kind. A look at the solution ` +
      "counts as a try. This is kept only in your browser.";
    const clear = button("Clear my progress", () => {
      clearMastery();
      this.showMastery();
    });
    const progress = dropdown(root, "Progress", this.overview, el("small", {}, rule), clear);
    progress.addEventListener("toggle", () => this.showMastery());
    this.bar = el(
      "div",
      { class: "pf-practice-bar" },
      this.chooser,
      this.number,
      button("New problem", () => this.another()),
      this.mastery,
      progress,
    );
  }

  /**
   * Show what an address names. What it leaves open is chosen by what the student still has to do.
   * @param {string | undefined} kind @param {number | undefined} seed @param {number} step from 1
   */
  follow(kind, seed, step = 1) {
    const kinds = Object.keys(this.host.kinds);
    const wanted = kind ?? (this.kind || kinds.find((each) => !isMastered(each)) || kinds[0]);
    const chosen = seed ?? this.untried(wanted);
    const shown = this.show(wanted, chosen, step);
    if (kind === undefined || seed === undefined) this.host.go(wanted, chosen, true);
    return shown;
  }

  /** @param {string} kind @param {number} seed */
  open(kind, seed) {
    const shown = this.show(kind, seed);
    this.host.go(kind, seed, false);
    return shown;
  }

  another() {
    return this.open(this.kind, this.untried(this.kind, this.seed));
  }

  /** The next seed that has not been tried. When all have been, they come round again. @param {string} kind */
  untried(kind, after = 0) {
    const { tried } = tallyOf(kind);
    const next = (/** @type {number} */ seed) => (seed % this.host.lastSeed) + 1;
    let seed = next(after);
    for (let left = tried.length; left > 0 && tried.includes(seed); left--) seed = next(seed);
    return tried.includes(seed) || seed === after ? next(after) : seed;
  }

  /** @param {string} kind @param {number} seed @param {number} step from 1 */
  async show(kind, seed, step = 1) {
    if (kind === this.kind && seed === this.seed) return;
    const { root, host } = this;
    Object.assign(this, { kind, seed });
    root.setAttribute("aria-busy", "true");
    const trace = await host.problem(kind, seed);
    if (kind !== this.kind || seed !== this.seed) return;
    const choosing = document.activeElement === this.chooser;
    this.player?.destroy();
    this.player = new Player(root, trace, this.playerHost(kind, seed));
    if (step > 1) this.player.withoutMotion(() => this.player?.goToStep(step - 1));
    root.classList.add("pf-practicing");
    root.removeAttribute("aria-busy");
    root.setAttribute("aria-label", `${trace.title}, problem ${seed}`);
    root.prepend(this.bar);
    this.chooser.value = kind;
    this.number.textContent = `Problem ${seed}`;
    this.showMastery();
    if (choosing) this.chooser.focus();
    else if (root.contains(document.activeElement) || document.activeElement === document.body)
      root.focus({ preventScroll: true });
    this.bar.scrollIntoView({ block: "nearest" });
  }

  /** @param {string} kind @param {number} seed @returns {Host} */
  playerHost(kind, seed) {
    const { link } = this.host;
    const marked = (/** @type {boolean} */ right) => {
      noteTry(kind, seed, right);
      this.showMastery();
    };
    return {
      marked,
      reached: ({ step }) => step > 1 && marked(false),
      another: () => this.another(),
      link: link && (() => link(kind, seed)),
    };
  }

  showMastery() {
    const { kinds } = this.host;
    const words = (/** @type {string} */ kind) =>
      isMastered(kind) ? "✓ Mastered" : `${tallyOf(kind).right} of ${RIGHT_TO_MASTER}`;
    for (const option of this.chooser.options)
      option.text = kinds[option.value] + (isMastered(option.value) ? " ✓" : "");
    const mastered = isMastered(this.kind);
    const text = words(this.kind) + (mastered ? "" : " right at the first try");
    if (text !== this.mastery.textContent) this.mastery.textContent = text;
    this.mastery.dataset.tone = mastered ? "good" : "quiet";
    const rows = Object.entries(kinds).map(([kind, title]) => [title, words(kind)]);
    this.overview.replaceChildren(table(["Kind", "Right"], rows));
  }

  destroy() {
    this.kind = "";
    this.player?.destroy();
  }
}
