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

/**
 * The server gives these files no lifetime. Each URL names a version, so a stored copy is good.
 * @param {string} url
 */
async function download(url) {
  let response = await fetch(url, { cache: "force-cache" });
  if (!response.ok) response = await fetch(url, { cache: "reload" });
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return response.blob();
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
