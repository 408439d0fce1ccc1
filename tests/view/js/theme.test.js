import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { inkOn, mix, shadeOf, styleGroups } from "../../../propfair/view/js/theme.js";

const CONFIG = readFileSync(new URL("../../../.streamlit/config.toml", import.meta.url), "utf8");
const STYLES = readFileSync(
  new URL("../../../propfair/view/css/base.css", import.meta.url),
  "utf8",
);
const PAGES = [...CONFIG.matchAll(/backgroundColor = "(.*)"[^]*?textColor = "(.*)"/g)];

/** As WCAG 2.1 defines it. */
function contrast(...colors) {
  const [darker, lighter] = colors
    .map((color) => mix(color, color, 0).match(/\d+/g))
    .map((parts) => parts.map((part) => part / 255))
    .map((parts) => parts.map((v) => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4)))
    .map(([red, green, blue]) => 0.2126 * red + 0.7152 * green + 0.0722 * blue)
    .sort((a, b) => a - b);
  return (lighter + 0.05) / (darker + 0.05);
}

test("every hue and shade stands out on both pages, and its tag can be read", () => {
  assert.equal(PAGES.length, 2);
  assert.equal(contrast("#000000", "#ffffff"), 21);
  for (const [, back, text] of PAGES) {
    for (const { color } of styleGroups([..."abcdef"])) {
      for (const fill of [1, 2, 3, 4, 5].map((shade) => shadeOf(color, shade, { text }))) {
        assert.ok(contrast(fill, back) >= 3, `${fill} on ${back}`);
        assert.ok(contrast(inkOn(fill), fill) >= 4.5, `text on ${fill}`);
      }
    }
  }
});

test("a page without Streamlit has the app's colors", () => {
  for (const [, back, text] of PAGES)
    assert.match(STYLES, new RegExp(`--page-text: ${text};\\s+--page-back: ${back};`));
});
