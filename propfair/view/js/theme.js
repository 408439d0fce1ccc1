/**
 * Okabe and Ito's hues, made lighter or darker until each has a contrast of 3:1 with the light page
 * and with the dark one. Later groups reuse them with a dash.
 */
const HUES = ["#1a73c2", "#cf7a00", "#00936b", "#c4679f", "#c93d22", "#2b9bbd"];
const DASHES = [[], [9, 5], [2.5, 4], [12, 4, 2.5, 4]];

/** A group called "green" should not be drawn orange. @type {Record<string, number>} */
const NAMED_HUES = { blue: 0, orange: 1, yellow: 1, green: 2, pink: 3, purple: 3, red: 4, cyan: 5 };

/** @param {string[]} names @returns {Group[]} */
export function styleGroups(names) {
  const slots = names.map(() => -1);
  const taken = new Set();
  names.forEach((name, at) => {
    const wanted = NAMED_HUES[name.toLowerCase()];
    if (typeof wanted !== "number" || taken.has(wanted)) return;
    slots[at] = wanted;
    taken.add(wanted);
  });
  const tags = shortTags(names);
  let free = 0;
  return names.map((name, at) => {
    while (taken.has(free)) free++;
    const slot = slots[at] < 0 ? free++ : slots[at];
    const dash = DASHES[Math.floor(slot / HUES.length) % DASHES.length];
    return { name, tag: tags[at], color: HUES[slot % HUES.length], dash };
  });
}

/** The first way of abbreviating that keeps all groups apart. @param {string[]} names */
function shortTags(names) {
  const letters = (/** @type {string} */ name) => name.match(/[\p{L}\p{N}]/gu) ?? ["?"];
  /** @type {((name: string) => string)[]} */
  const ways = [
    (name) => ([...name].length <= 4 && /\d|^.{1,2}$/u.test(name) ? name : ""),
    (name) => letters(name)[0].toUpperCase(),
    (name) => name.match(/\s(\S{1,2})$/u)?.[1] ?? "",
    (name) => letters(name).slice(0, 2).join(""),
    (name) => letters(name).slice(0, 3).join(""),
  ];
  for (const way of ways) {
    const tags = names.map(way);
    if (tags.every(Boolean) && new Set(tags).size === names.length) return tags;
  }
  return names.map((_, at) => (names.length > 26 ? `#${at + 1}` : String.fromCharCode(65 + at)));
}

/** @param {string} color as `#rrggbb` or `rgb(…)` */
function channels(color) {
  if (color.startsWith("#")) return [1, 3, 5].map((at) => parseInt(color.slice(at, at + 2), 16));
  return (color.match(/[\d.]+/g) ?? []).slice(0, 3).map(Number);
}

/** @param {string} color @param {string} other @param {number} part how much of `other` */
export function mix(color, other, part) {
  const target = channels(other);
  const mixed = channels(color).map((value, at) => Math.round(value + (target[at] - value) * part));
  return `rgb(${mixed.join(",")})`;
}

/** @param {string} color */
function isDark(color) {
  const [red, green, blue] = channels(color).map((value) => (value / 255) ** 2.2);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue < 0.18;
}

/** Black or white, whichever can be read on this fill. @param {string} fill */
export function inkOn(fill) {
  return isDark(fill) ? "#ffffff" : "#000000";
}

/**
 * Kin of a group's hue. They lie toward the color of the text, so that none loses contrast.
 * @param {string} color @param {number} shade from 1 @param {{ text: string }} [theme]
 */
export function shadeOf(color, shade, theme = { text: "#1f2333" }) {
  return mix(color, theme.text, [0, 0.5, 0.25, 0.65, 0.12][(shade - 1) % 5]);
}

/** Read the colors and type size in force, and tell the style sheet. @param {HTMLElement} root */
export function readTheme(root) {
  const style = getComputedStyle(root);
  const dark = isDark(style.backgroundColor);
  root.classList.toggle("pf-dark", dark);
  const unit = parseFloat(style.fontSize) / 15;
  return { text: style.color, back: style.backgroundColor, dark, font: style.fontFamily, unit };
}
