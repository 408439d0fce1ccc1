import { challenge } from "./challenge.js";

/** @type {Record<string, (player: import("../player/player.js").Player, data: any) => Widget>} */
export const WIDGETS = { challenge };
