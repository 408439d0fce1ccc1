import assert from "node:assert/strict";
import { test } from "node:test";

import { library } from "../../../propfair/view/js/streamlit.js";

test("a library is asked for under the base path, wherever the visitor has gone", async () => {
  globalThis.window = {};
  globalThis.fetch = (url) => Promise.reject(url);
  for (const page of ["", "peeling"]) {
    for (const pathname of ["/fair", "/fair/", "/fair/peeling", "/fair/practice"]) {
      globalThis.location = { origin: "http://host", pathname };
      const data = { page, pages: "home peeling practice", plotly: "plotly.js" };
      assert.equal(await library(data, "plotly").catch((url) => url), "http://host/fair/plotly.js");
    }
  }
});
