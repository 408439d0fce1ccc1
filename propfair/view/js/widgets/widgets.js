import { formulaWidget } from "./formula.js";
import { family } from "./family.js";
import { gauges } from "./gauges.js";
import { sawtooth } from "./sawtooth.js";
import { methods } from "./methods.js";
import { trials } from "./trials.js";

/** @param {import("../player/player.js").Player} player @param {WidgetData} data @returns {Widget} */
export function createWidget(player, data) {
  switch (data.kind) {
    case "formula":
      return formulaWidget(player, data);
    case "family":
      return family(player, data);
    case "gauges":
      return gauges(player, data);
    case "sawtooth":
      return sawtooth(player, data);
    case "methods":
      return methods(player, data);
    case "trials":
      return trials(player, data);
  }
}
