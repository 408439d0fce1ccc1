/** What stands beside the puzzle on Home: the story, and the one button that leads on. */

import { button, el } from "../dom.js";
import { stopList } from "./path.js";
import { forgetPath, pathRecord, placeToContinue } from "./path-record.js";

const STORY = [
  "Shops match products to customers, schools seats to pupils, and firms jobs to workers. " +
    "Making as many pairs as possible can leave a whole group with almost none.",
  "A 2023 paper asks how many pairs are possible when every group must get its part. " +
    "A path of short stops takes you through its answers, and you find the proofs yourself.",
];

/** @param {Place["stops"]} stops @param {import("./path.js").Go} go */
export function welcome(stops, go) {
  const ways = el("div", { class: "pf-ways" });
  const fill = () => {
    const names = stops.map(([name]) => name);
    const record = pathRecord();
    const place = placeToContinue(record, names);
    const onward = () => (place ? go(place.stop, place.at, place.step) : go(names[0]));
    const main = button(place ? "Continue" : "Start", onward, { class: "pf-primary" });
    const at = names.indexOf(place?.stop ?? "");
    const where = place ? `Stop ${at + 1}: ${stops[at][1]}` : `${stops.length} stops`;
    ways.replaceChildren(el("p", {}, main, el("span", { "data-tone": "quiet" }, where)));
    if (record.last || record.finished.length) {
      const forget = button("Clear my progress", () => (forgetPath(), fill().focus()));
      ways.append(stopList({ stops }, go), forget);
    }
    return main;
  };
  fill();
  return el("div", { class: "pf-welcome" }, ...STORY.map((text) => el("p", {}, text)), ways);
}
