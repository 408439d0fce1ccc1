/** The course file: it shows what the address names, and is the host of the player and of Practice. */

import { el } from "../dom.js";
import { runScript, unpack, unpackJson } from "../libraries.js";
import { Player } from "../player/player.js";
import { queryOf } from "../player/progress.js";
import { handOver } from "../player/succession.js";
import { welcome } from "../player/welcome.js";
import { Practice } from "../practice/practice.js";
import { endPresenting, isPresenting } from "../presenting.js";
import { listenForTerms } from "../terms.js";
import { Address, hasAddress, progressIn, urlOf, wholeNumber } from "./address.js";
import { explainRefusals, isFramed, standInForStorage } from "./framed.js";

const [HOME, PAPER, PRACTICE] = ["page=home", "page=paper", "page=practice"];
const NO_STORAGE = "The browser lets this page store nothing, so a reload clears your progress.";

/** @param {string} selector */
function part(selector) {
  return /** @type {HTMLElement} */ (document.querySelector(selector));
}

/** Something that lies after the script in the file, and so may not have arrived. @param {string} id */
async function whenArrived(id) {
  if (document.readyState === "loading")
    await new Promise((resolve) => addEventListener("DOMContentLoaded", resolve));
  return id;
}

export class Course {
  view = part("#view");
  notice = part("#notice");
  /** @type {Player | Practice | undefined} */
  shown;
  /** It counts the changes of place, so that what was asked for an earlier one is dropped. */
  turn = 0;
  /** @type {Map<string, Promise<any>>} */
  unpacked = new Map();
  address = new Address(() => this.follow());
  lacksStorage = standInForStorage();

  /** @param {Outline} outline */
  constructor(outline) {
    this.outline = outline;
    listenForTerms();
    if (isFramed()) explainRefusals((text) => this.tell(text));
    document.addEventListener("click", (event) => this.followLink(event));
    document.addEventListener("pf-needs-plotly", () => this.loadPlotly(), { once: true });
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => this.refresh());
    new ResizeObserver(() => requestAnimationFrame(() => this.measure())).observe(document.body);
  }

  /** @param {string} fields */
  open(fields) {
    this.address.push(fields);
    return this.follow();
  }

  /** In a frame with `srcdoc`, the browser would take such a link to the page outside. @param {MouseEvent} event */
  followLink(event) {
    const link = /** @type {Element} */ (event.target).closest("a[href^='#']");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    this.open(link.getAttribute("href")?.slice(1) ?? "");
  }

  /** Show what the address names. */
  async follow() {
    this.turn++;
    this.tell("");
    const fields = new URLSearchParams(this.address.fields);
    const page = fields.get("page");
    if (page === "paper") return this.showPaper();
    if (page === "practice" || fields.has("kind")) return this.showPractice(fields);
    const named = ["stop", "example", "page"].find((name) => fields.has(name));
    const key = named ? `${named}=${fields.get(named)}` : HOME;
    if (Object.hasOwn(this.outline.lessons, key)) return this.showLesson(key, fields);
    await this.showLesson(HOME, new URLSearchParams());
    this.tell("The link names nothing that this file holds, so here is Home.");
  }

  /** @param {string} text */
  tell(text) {
    this.notice.textContent = text;
  }

  /**
   * Put a page's template in place of the last.
   * @param {string} page @returns {HTMLElement} what stands under its headline
   */
  showPage(page) {
    const { content } = /** @type {HTMLTemplateElement} */ (document.getElementById(page));
    this.shown?.destroy();
    this.shown = undefined;
    this.view.replaceChildren(content.cloneNode(true));
    this.view.dataset.page = page;
    document.title = `${part("h1").textContent} · propfair`;
    for (const link of document.querySelectorAll(".pf-site a"))
      link.setAttribute("aria-current", String(link.getAttribute("href") === `#${page}`));
    part("footer").hidden = ![HOME, PAPER].includes(page);
    scrollTo(0, 0);
    this.measure();
    const root = part("#view > :last-child");
    // A frame must not take the focus from the page around it, until the visitor has come in.
    if (!isFramed() || this.turn > 1) root.focus({ preventScroll: true });
    return root;
  }

  /** The player takes the height that is left. */
  measure() {
    const root = this.view.querySelector(".pf");
    if (!root || isPresenting()) return;
    const top = root.getBoundingClientRect().top + scrollY;
    this.view.style.setProperty("--above", `${Math.round(top)}px`);
  }

  showPaper() {
    endPresenting();
    this.showPage(PAPER);
  }

  /** @param {string} key @param {URLSearchParams} fields */
  async showLesson(key, fields) {
    const { turn } = this;
    const [alpha, beta] = [fields.get("alpha"), fields.get("beta")];
    const isAdjusted = this.isAdjustable(key) && (alpha || beta);
    const usual = JSON.parse(this.outline.lessons[key]);
    const bounds = { alpha: alpha ?? usual.bounds.alpha, beta: beta ?? usual.bounds.beta };
    const adjusted = isAdjusted ? await this.traceWith(bounds) : undefined;
    if (turn !== this.turn) return;
    const player = this.play(this.showPage(key), key, adjusted ?? usual);
    const progress = progressIn(fields);
    if (progress) player.resume(progress);
    if (isAdjusted && !adjusted) this.tell("This file lacks the link's α and β, and shows others.");
    if (key === HOME && this.lacksStorage) player.host.welcome?.append(el("small", {}, NO_STORAGE));
  }

  /** @param {string} key */
  isAdjustable(key) {
    return key === `stop=${this.outline.adjustable}`;
  }

  /** @param {Bounds} bounds @returns {Promise<Trace | undefined>} */
  async traceWith({ alpha, beta }) {
    const text = (await this.later("bounds"))[`${alpha} ${beta}`];
    return text && JSON.parse(text);
  }

  /** @param {HTMLElement} root @param {string} key @param {Trace} trace */
  play(root, key, trace) {
    const { turn } = this;
    const adjustable = this.isAdjustable(key);
    const { alpha, beta } = trace.bounds;
    const fields = adjustable ? `${key}&alpha=${alpha}&beta=${beta}` : key;
    /** @type {NonNullable<Host["go"]>} */
    const go = (stop, at, step) => {
      if (stop === trace.place?.name) player.goToStep(0);
      else this.open(`stop=${stop}${at ? `&at=${at}` : step ? `&step=${step}` : ""}`);
    };
    const player = new Player(root, trace, {
      reached: (progress) => turn === this.turn && this.address.replace(fields + queryOf(progress)),
      link: hasAddress() ? () => ({ url: urlOf(fields), problem: "" }) : undefined,
      go,
      practice: (kind, seed) => this.open(`kind=${kind}${seed ? `&seed=${seed}` : ""}`),
      setBounds: adjustable
        ? (bounds) => turn === this.turn && this.adjust(key, bounds)
        : undefined,
      welcome: key === HOME ? welcome(this.outline.stops, go) : undefined,
    });
    Object.assign(root, { instance: player });
    return (this.shown = player);
  }

  /** Show the same step for other bounds. @param {string} key @param {Bounds} bounds */
  async adjust(key, bounds) {
    const { turn } = this;
    const trace = await this.traceWith(bounds);
    const before = this.shown;
    if (!trace || turn !== this.turn || !(before instanceof Player)) return;
    const takeOver = handOver(before);
    before.destroy();
    takeOver(this.play(before.root, key, trace));
  }

  /** @param {URLSearchParams} fields */
  showPractice(fields) {
    const { kinds, lastSeed } = this.outline;
    const practice = this.shown instanceof Practice ? this.shown : this.newPractice();
    const [kind, seed] = [fields.get("kind") ?? "", wholeNumber(fields.get("seed")) ?? 0];
    const [hasKind, hasSeed] = [Object.hasOwn(kinds, kind), seed >= 1 && seed <= lastSeed];
    if (kind && !hasKind) this.tell("The link names no kind of problem, so here is another.");
    else if (fields.has("seed") && !hasSeed)
      this.tell(`This file has only problems 1 to ${lastSeed}, so here is one of those.`);
    const step = wholeNumber(fields.get("step")) || 1;
    if (hasKind && hasSeed) return practice.follow(kind, seed, step);
    return practice.follow(hasKind ? kind : undefined, undefined);
  }

  newPractice() {
    const { kinds, lastSeed } = this.outline;
    const root = this.showPage(PRACTICE);
    /** @param {string} kind @param {number} seed */
    const fieldsOf = (kind, seed) => `kind=${kind}&seed=${seed}`;
    const practice = new Practice(root, {
      kinds,
      lastSeed,
      problem: async (kind, seed) => JSON.parse((await this.later(`problems-${kind}`))[seed - 1]),
      go: (kind, seed, replace) => {
        if (replace) return this.address.replace(fieldsOf(kind, seed));
        this.tell("");
        this.address.push(fieldsOf(kind, seed));
      },
      link: hasAddress()
        ? (kind, seed) => ({ url: urlOf(fieldsOf(kind, seed)), problem: "" })
        : undefined,
    });
    Object.assign(root, { instance: practice });
    return (this.shown = practice);
  }

  /** JSON that the first screen did not need. @param {string} id */
  later(id) {
    if (!this.unpacked.has(id)) this.unpacked.set(id, whenArrived(id).then(unpackJson));
    return this.unpacked.get(id);
  }

  async loadPlotly() {
    await whenArrived("plotly").then(unpack).then(runScript);
    this.refresh();
  }

  refresh() {
    (this.shown instanceof Practice ? this.shown.player : this.shown)?.refresh();
  }
}
