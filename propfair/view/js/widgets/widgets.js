import { challenge } from "./challenge.js";
import { formula } from "./formula.js";
import { methods } from "./methods.js";
import { trials } from "./trials.js";

/** @type {Record<string, (player: import("../player/player.js").Player, data: any) => Widget>} */
export const WIDGETS = { challenge, formula, methods, trials };
