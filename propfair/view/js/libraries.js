/** Loading vis-network and Plotly, which come from the installed Python packages. */

/** @param {Blob} source */
export function runScript(source) {
  const script = document.createElement("script");
  script.src = URL.createObjectURL(new Blob([source], { type: "text/javascript;charset=utf-8" }));
  document.head.append(script);
  return new Promise((resolve, reject) => {
    script.onload = () => resolve(URL.revokeObjectURL(script.src));
    script.onerror = reject;
  });
}

/** The server gives these files no lifetime, so we keep them ourselves. @param {string} url */
async function download(url) {
  const cache = await window.caches?.open("propfair").catch(() => undefined);
  const kept = await cache?.match(url);
  if (kept) return kept.blob();
  const response = await fetch(url);
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  const source = await response.blob();
  cache
    ?.delete(url, { ignoreSearch: true })
    .then(() => cache.put(url, new Response(source)))
    .catch(() => undefined); // a full cache only costs the next visit a download
  return source;
}

/** Load a script once for the whole page. @param {string} url @returns {Promise<void>} */
export function loadLibrary(url) {
  const page = /** @type {any} */ (window);
  const loading = (page.propfairLibraries ??= {});
  return (loading[url] ??= download(url)
    .then(runScript)
    .catch((error) => {
      delete loading[url];
      throw error;
    }));
}
