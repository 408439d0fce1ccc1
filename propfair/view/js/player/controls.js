/** First, back, play, next, last, the scrubber with its chapter marks, and the speed. */

import { el, iconButton } from "../dom.js";
import { PathDots } from "./path.js";

const PLAY = "M8 5v14l11-7z";
const PAUSE = "M6 5h4v14H6zm8 0h4v14h-4z";
const SPEEDS = [0.5, 1, 2, 4, 8];
const STEP_MILLISECONDS = 1600;

export class Controls {
  /** @type {number | undefined} */
  timer;

  /** @param {import("./player.js").Player} player */
  constructor(player) {
    this.player = player;
    const noun = player.trace.chapterNoun;
    /** @param {string} label @param {string} path @param {string} key @param {() => void} move */
    const mover = (label, path, key, move) => iconButton(label, path, () => this.by(move), key);
    this.backward = [
      mover("First step", "M5 5h2.5v14H5zm14 0v14L8.5 12z", "Home", () => player.goToStep(0)),
      mover(`Previous ${noun}`, "M12 6v12l-9-6zm9 0v12l-9-6z", "[", () => player.jump(-1)),
      mover("Back", "M16 6l-2-2-8 8 8 8 2-2-6-6z", "←", () => player.back(true)),
    ];
    this.forward = [
      mover("Next", "M8 6l2-2 8 8-8 8-2-2 6-6z", "→", () => player.next(true)),
      mover(`Next ${noun}`, "M12 6v12l9-6zM3 6v12l9-6z", "]", () => player.jump(1)),
      mover("Last step", "M16.5 5H19v14h-2.5zM5 5v14l10.5-7z", "End", () => player.last()),
    ];
    this.backward[2].classList.add("pf-back");
    this.backward[2].append(el("span", {}, "Back"));
    this.forward[0].classList.add("pf-primary", "pf-next");
    this.forward[0].prepend("Next");
    this.play = iconButton("Play", PLAY, () => this.toggle(), "Space");
    this.scrubber = el("input", {
      type: "range",
      min: 0,
      "aria-label": "Step",
      oninput: () =>
        this.by(() => player.withoutMotion(() => player.goToStep(this.scrubber.valueAsNumber))),
    });
    this.marks = el("div", { class: "pf-marks", "aria-hidden": true });
    this.counter = el("span", { class: "pf-counter" });
    this.speed = el(
      "select",
      { "aria-label": "Speed", title: "Speed" },
      ...SPEEDS.map((speed) => el("option", { value: speed, selected: speed === 1 }, `${speed}×`)),
    );
    // An answer changes whether Next skips, and need not redraw the picture.
    player.quiz.element.addEventListener("click", () => this.show());
    const { place, title, frames } = player.trace;
    this.path = place && player.host.go ? new PathDots(place, title, player.host.go) : undefined;
    this.progress = el(
      "div",
      { class: "pf-progress" },
      this.path?.before ?? null,
      el("div", { class: "pf-scrubber" }, this.scrubber, this.marks),
      this.path?.after ?? null,
      this.counter,
    );
    this.element = el("div", { class: "pf-controls", hidden: frames.length < 2 && !place });
  }

  /**
   * Show the whole transport, or only Back, progress and Next.
   * @param {boolean} folded @returns {HTMLElement[]} the controls that were left out
   */
  arrange(folded) {
    const { backward, forward, play, speed, progress } = this;
    if (!folded) {
      const buttons = el("div", { class: "pf-buttons" }, ...backward, play, ...forward, speed);
      this.element.replaceChildren(buttons, progress);
      return [];
    }
    this.element.replaceChildren(backward[2], progress, forward[0]);
    return [...backward.slice(0, 2), play, ...forward.slice(1), speed];
  }

  /** A move by hand ends playback. @param {() => void} move */
  by(move) {
    this.pause();
    move();
  }

  toggle() {
    if (this.timer !== undefined) return this.pause();
    if (this.player.atEnd) this.player.goToStep(0);
    this.showPlaying(true);
    this.tick();
  }

  tick() {
    this.timer = setTimeout(() => this.tick(), STEP_MILLISECONDS / Number(this.speed.value));
    this.player.next();
    if (this.player.atEnd || this.player.quiz.question || !this.player.root.isConnected)
      this.pause();
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.showPlaying(false);
  }

  /** @param {boolean} playing */
  showPlaying(playing) {
    this.play.setAttribute("aria-label", playing ? "Pause" : "Play");
    this.play.querySelector("path")?.setAttribute("d", playing ? PAUSE : PLAY);
  }

  /** Lay the chapter marks out anew, after the list of steps has changed. */
  mark() {
    const { steps, frames } = this.player;
    this.scrubber.max = String(steps.length - 1);
    const room = 100 / Math.max(this.marks.clientWidth, 100);
    let labeledAt = -14 * room; // A label may reach a little to the left of the scrubber.
    const marks = steps.flatMap((index, step) => {
      const chapter = frames[index].chapter;
      if (!chapter) return [];
      const left = (100 * step) / Math.max(1, steps.length - 1);
      const label = String(frames[index].number ?? chapter);
      const half = (label.length * 3.4 + 4) * room * this.player.theme.unit;
      const fits = left - half > labeledAt;
      if (fits) labeledAt = left + half;
      return [el("span", { style: `left: ${left}%` }, fits && label)];
    });
    this.marks.replaceChildren(...marks);
  }

  /** @param {string} name */
  nameNext(name) {
    const [next] = this.forward;
    next.firstChild?.replaceWith(name);
    next.setAttribute("aria-label", name);
    next.title = `${name} (→)`;
  }

  show() {
    const { step, steps, frames, atEnd } = this.player;
    const begun = steps.slice(0, step + 1).findLast((index) => frames[index].chapter);
    const chapter = begun === undefined ? "" : `${frames[begun].chapter} · `;
    this.counter.textContent = `${chapter}step ${step + 1}/${steps.length}`;
    this.scrubber.value = String(step);
    this.scrubber.style.setProperty("--done", `${(100 * step) / Math.max(1, steps.length - 1)}%`);
    this.path?.show(atEnd);
    const toAnother = atEnd && this.player.host.another;
    if (this.player.isProblem)
      this.nameNext(!step ? "Solution" : toAnother ? "Next problem" : "Next");
    this.scrubber.setAttribute("aria-valuetext", `${chapter}step ${step + 1} of ${steps.length}`);
    // Not `disabled`, which would drop the keyboard's focus at either end.
    for (const button of this.backward) button.setAttribute("aria-disabled", String(step === 0));
    for (const button of this.forward) button.setAttribute("aria-disabled", String(atEnd));
    const { frame, quiz } = this.player;
    this.forward[0].classList.toggle("pf-skips", Boolean(frame.task && quiz.question?.waiting));
    const place = this.player.host.go && this.player.trace.place;
    if (place?.next || toAnother) this.forward[0].setAttribute("aria-disabled", "false");
    if (place?.previous) this.backward[2].setAttribute("aria-disabled", "false");
  }
}
