/** The QR code that Share shows in Present. Only the app can make one, so only it shows one. */

import { el } from "./dom.js";
import { isPresenting } from "./presenting.js";

const CHECK_MILLISECONDS = 200;
const LOCAL =
  "There is no QR code, because this address (localhost) opens only on this computer. " +
  "Present from an address that the room can reach.";
const LOCAL_HOSTS = [
  /^(.*\.)?localhost$/,
  /^(localhost[46]?\.localdomain[46]?|localhost[46]|ip6-localhost|ip6-loopback)$/,
  /^(127\.\d+\.\d+\.\d+|0\.0\.0\.0)$/,
  /^\[::(1|ffff:(7f[\da-f]{2}:[\da-f]+|0:0))?\]$/,
];

/** The browser has already turned spellings such as 127.1 into the usual ones. @param {string} url */
export function isLocal(url) {
  const host = new URL(url).hostname.replace(/\.$/, "");
  return LOCAL_HOSTS.some((pattern) => pattern.test(host));
}

/**
 * Show a code for as long as the menu is open on the same link.
 * @param {HTMLDetailsElement} menu @param {string} noun what the link opens
 * @param {() => Link} link @param {(url: string) => Promise<QrCode>} makeCode
 */
export function addQrCode(menu, noun, link, makeCode) {
  const panel = el("div", { class: "pf-qr", role: "status" });
  menu.lastElementChild?.prepend(panel);
  /** @type {number | undefined} */
  let watch;
  menu.addEventListener("toggle", async () => {
    clearInterval(watch);
    panel.replaceChildren();
    if (!menu.open || !isPresenting()) return;
    const { url, problem } = link();
    const ours = (watch = setInterval(() => {
      if (menu.isConnected && isPresenting() && link().url === url) return;
      clearInterval(ours);
      menu.open = false;
    }, CHECK_MILLISECONDS));
    const refusal = problem || (isLocal(url) && LOCAL);
    panel.replaceChildren(el("p", {}, refusal || "Making a QR code…"));
    if (refusal) return panel.scrollIntoView({ block: "nearest" });
    const code = await makeCode(url);
    if (watch !== ours || !menu.open) return;
    panel.replaceChildren(figureOf(code, noun));
    panel.scrollIntoView({ block: "nearest" });
  });
}

/** @param {QrCode} code @param {string} noun */
function figureOf({ url, picture, problem = "" }, noun) {
  if (!picture) return el("p", {}, problem);
  return el(
    "figure",
    {},
    el("img", { src: picture, alt: `QR code of the link to this ${noun}: ${url}` }),
    el("figcaption", {}, `Scan to open this ${noun} on `, el("b", {}, new URL(url).host)),
  );
}
