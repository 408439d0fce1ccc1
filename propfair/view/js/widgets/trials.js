/** Color coding: the strip of trials, the buttons that run more, and the pinned solution. */

import { button, el, reveal } from "../dom.js";

const MOST_CHIPS = 200;

/**
 * @param {import("../player/player.js").Player} player
 * @param {{ verdicts: string, noun: string, pinned: number[], finished: boolean }} data
 * @returns {Widget}
 */
export function trials(player, { verdicts, noun, pinned, finished }) {
  const { frames } = player.trace;
  const { request } = player.host;
  /** The first frame of each trial that came with frames. @type {Map<number, number>} */
  const starts = new Map();
  frames.forEach(
    ({ extra }, at) => extra && !starts.has(extra.trial) && starts.set(extra.trial, at),
  );
  /** @param {number} number */
  const visit = (number) => {
    const start = starts.get(number);
    if (start === undefined) request?.({ show: number });
    else player.transport.by(() => player.goToFrame(start));
  };
  const [firstTold = 1] = starts.keys();
  const first = Math.max(1, Math.min(firstTold - MOST_CHIPS / 2, verdicts.length - MOST_CHIPS + 1));
  const chips = [...verdicts.slice(first - 1, first - 1 + MOST_CHIPS)].map((verdict, at) => {
    const [number, won] = [first + at, verdict === "1"];
    return button(`${number} ${won ? "✓" : "✗"}`, () => visit(number), {
      "aria-label": `${noun} ${number}, ${won ? "succeeded" : "failed"}`,
      "data-tone": won ? "good" : "bad",
      disabled: !request && !starts.has(number),
    });
  });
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
      const current = chips[frame.extra?.trial - first];
      for (const chip of chips) chip.ariaCurrent = chip === current ? "step" : null;
      const wanted = current ?? (player.atEnd ? chips.at(-1) : undefined);
      if (wanted) reveal(wanted, list);
    },
  };
}
