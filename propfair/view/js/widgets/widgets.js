import { challenge } from "./challenge.js";
import { formulaWidget } from "./formula.js";
import { methods } from "./methods.js";
import { trials } from "./trials.js";

/** @param {import("../player/player.js").Player} player @param {WidgetData} data @returns {Widget} */
export function createWidget(player, data) {
  switch (data.kind) {
    case "challenge":
      return challenge(player, data);
    case "formula":
      return formulaWidget(player, data);
    case "methods":
      return methods(player, data);
    case "trials":
      return trials(player, data);
  }
}
