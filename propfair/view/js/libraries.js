/** Loading vis-network and Plotly, which come from the installed Python packages, and packed data. */

/** @param {string} id of an element that holds gzipped text in base 64 */
export function unpack(id) {
  const packed = atob(document.getElementById(id)?.textContent ?? "");
  const bytes = new Uint8Array(packed.length);
  for (let at = 0; at < bytes.length; at++) bytes[at] = packed.charCodeAt(at);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream).blob();
}

/** @param {string} id of such an element */
export async function unpackJson(id) {
  return JSON.parse(await (await unpack(id)).text());
}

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
