/** Color coding: the strip of trials, the buttons that run more, and the pinned solution. */

import { button, el, reveal } from "../dom.js";

const MAX_CHIPS = 200;
const VERDICTS = [
  ["✗", "failed", "bad"],
  ["✓", "succeeded", "good"],
  ["?", "not seen yet", "quiet"],
];

/**
 * @param {import("../player/player.js").Player} player
 * @param {TrialsWidget} data
 * @returns {Widget}
 */
export function trials(player, { verdicts, noun, pinned, finished }) {
  const { frames } = player.trace;
  const { request } = player.host;
  /** The first frame of each trial that came with frames. @type {Map<number, number>} */
  const starts = new Map();
  frames.forEach(({ trial }, at) => trial && !starts.has(trial) && starts.set(trial, at));
  /** @param {number} number */
  const visit = (number) => {
    const start = starts.get(number);
    if (start === undefined) request?.({ show: number });
    else player.controls.by(() => player.goToFrame(start));
  };
  const opening = frames.findIndex((frame) => !frame.name);
  const lastTold = Math.max(
    opening,
    frames.findLastIndex((frame) => frame.trial),
  );
  const [firstTold = 1] = starts.keys();
  const first = Math.max(1, Math.min(firstTold - MAX_CHIPS / 2, verdicts.length - MAX_CHIPS + 1));
  const chips = Array.from({ length: Math.min(MAX_CHIPS, verdicts.length) }, (_, at) =>
    button("", () => visit(first + at), { disabled: !request && !starts.has(first + at) }),
  );
  /** A verdict stays secret until its trial gets there. @param {HTMLElement} chip @param {number} number @param {boolean} secret */
  const label = (chip, number, secret) => {
    const [mark, words, tone] = VERDICTS[secret ? 2 : Number(verdicts[number - 1])];
    if (chip.dataset.tone === tone) return;
    Object.assign(chip, {
      textContent: `${number} ${mark}`,
      ariaLabel: `${noun} ${number}, ${words}`,
    });
    chip.dataset.tone = tone;
  };
  const list = el("div", { class: "pf-chips" }, ...chips);
  const goTo = el("input", {
    type: "number",
    min: 1,
    max: verdicts.length,
    placeholder: "go to",
    "aria-label": `Go to ${noun}`,
    onchange: () => goTo.checkValidity() && goTo.value && visit(goTo.valueAsNumber),
  });
  /** @type {[string, number][]} */
  const runs = [
    ["Run 1", 1],
    ["Run 10", 10],
    ["Until success", 0],
  ];
  player.strip.append(
    el(
      "div",
      { class: "pf-trials" },
      el("b", {}, `${noun[0].toUpperCase()}${noun.slice(1)}s`),
      list,
      Boolean(request) && verdicts.length > 10 && goTo,
      ...(request ? runs : []).map(([text, run]) =>
        button(text, () => request?.({ run }), { disabled: finished }),
      ),
    ),
  );
  return {
    adjust(view, frame) {
      if (player.switchedOn.has("follow")) view.pinned = new Set(pinned);
      const current = chips[(frame.trial ?? 0) - first];
      const reached = frame.trial ?? (player.steps[player.step] > lastTold ? Infinity : 0);
      const following = frames[player.steps[player.step] + 1];
      const decided = following?.trial !== frame.trial || Boolean(following?.reset);
      chips.forEach((chip, at) => {
        chip.ariaCurrent = chip === current ? "step" : null;
        label(chip, first + at, first + at > reached || (first + at === reached && !decided));
      });
      const wanted = current ?? (player.atEnd ? chips.at(-1) : undefined);
      if (wanted) reveal(wanted, list);
    },
  };
}
