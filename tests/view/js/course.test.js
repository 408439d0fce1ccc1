import assert from "node:assert/strict";
import { test } from "node:test";

import { progressIn } from "../../../propfair/view/js/course/address.js";
import { queryOf } from "../../../propfair/view/js/player/progress.js";
import { isLocal } from "../../../propfair/view/js/qr.js";

test("an address gives back the progress that made it", () => {
  const progress = { step: 3, at: "why", switches: ["a", "zoom"], predict: true, edges: [0, 12] };
  assert.deepEqual(progressIn(new URLSearchParams(queryOf(progress))), progress);
});

test("what is damaged in an address is left out", () => {
  const progress = progressIn(new URLSearchParams("step=-2&edges=1.x..-3.4&predict=yes"));
  assert.deepEqual(progress, { step: 1, at: "", switches: [], predict: false, edges: [1, 4] });
});

test("every spelling of this computer's address is local", () => {
  const names = "localhost LOCALHOST localhost. app.localhost localhost.localdomain ip6-localhost";
  const four = "127.0.0.1 127.8.9.10 127.1 2130706433 0x7f.0.0.1 0177.0.0.1 0.0.0.0 0";
  const six = "[::1] [0:0:0:0:0:0:0:1] [::] [::ffff:127.0.0.1] [::ffff:7f00:2]";
  for (const host of `${names} ${four} ${six}`.split(" "))
    assert.ok(isLocal(`http://${host}:8501/peeling`), host);
});

test("an address that only looks so is not", () => {
  const hosts = "localhost.example.org mylocalhost 127.example.org 192.168.1.127 [::11] [fe80::1]";
  for (const host of hosts.split(" ")) assert.ok(!isLocal(`http://${host}/?localhost`), host);
});
