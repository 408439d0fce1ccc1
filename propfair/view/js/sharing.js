/** The Share menu: a link to what is on screen, in Present also as a QR code, and a picture of it. */

import { button, dropdown, el } from "./dom.js";
import { addQrCode } from "./qr.js";

const DOWNLOAD = { class: "pf-download" };

/**
 * @typedef {object} Shared
 * @property {string} noun what is shared, such as "step"
 * @property {() => Link} [link]
 * @property {() => string} [holds] what a link would give away, which is said before it is made
 * @property {() => Promise<Blob>} picture an SVG
 * @property {() => string} [fileName]
 */

/** @param {HTMLElement & QrMaker} root @param {Shared} shared */
export function shareMenu(root, shared) {
  const { noun, link, holds, picture, fileName = () => `propfair-${noun}` } = shared;
  const warning = el("small", { hidden: !holds });
  const note = el("p", { role: "status" });
  const address = el("input", {
    readonly: true,
    hidden: true,
    "aria-label": `Link to this ${noun}`,
  });
  const copyLink = async () => {
    const { url, problem } = link?.() ?? { url: "", problem: "" };
    note.textContent = problem;
    address.hidden = Boolean(problem);
    if (problem) return;
    address.value = url;
    note.textContent = (await copy(address)) ? "Copied." : "Copy the link above.";
  };
  const menu = dropdown(
    root,
    "Share",
    warning,
    Boolean(link) && button(`Copy a link to this ${noun}`, copyLink),
    address,
    note,
    button("Picture as SVG", async () => save(await picture(), `${fileName()}.svg`), DOWNLOAD),
    button(
      "Picture as PNG",
      async () => save(await toPng(await picture()), `${fileName()}.png`),
      DOWNLOAD,
    ),
  );
  menu.addEventListener("toggle", () => {
    address.hidden = true;
    note.textContent = "";
    warning.textContent = holds?.() ?? "";
  });
  if (link && root.makeQrCode) addQrCode(menu, noun, link, root.makeQrCode);
  return menu;
}

/** Over plain HTTP there is no clipboard interface, but the older command still works. @param {HTMLInputElement} field */
async function copy(field) {
  field.focus();
  field.select();
  try {
    await navigator.clipboard.writeText(field.value);
    return true;
  } catch {
    return document.execCommand("copy");
  }
}

/** @param {Blob} content @param {string} name */
function save(content, name) {
  const link = el("a", { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10_000);
}

/** @param {Blob} picture an SVG @returns {Promise<Blob>} at twice its size */
async function toPng(picture) {
  const image = new Image();
  image.src = URL.createObjectURL(picture);
  await image.decode();
  const sheet = new OffscreenCanvas(2 * image.width, 2 * image.height);
  sheet.getContext("2d")?.drawImage(image, 0, 0, sheet.width, sheet.height);
  URL.revokeObjectURL(image.src);
  return sheet.convertToBlob();
}
