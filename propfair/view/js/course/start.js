/** The entry of the course file. */

import { runScript, unpack, unpackJson } from "../libraries.js";
import { Course } from "./course.js";

export default async function start() {
  const [outline] = await Promise.all([unpackJson("outline"), unpack("vis").then(runScript)]);
  await new Course(outline).follow();
}
