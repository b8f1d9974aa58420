// A slider with a box for its value. The box holds the value, and is what is sent and kept; the slider only moves it.

import { all, element, form, make } from "./controls.js";

/** @typedef {{ at: (share: number) => number, share: (value: number) => number }} Track */
/**
 * @typedef {object} Dial
 * @property {string} name
 * @property {string} label
 * @property {number} [value]
 * @property {Track} track
 * @property {string} [unit]
 * @property {string} [meaning]
 */

const Steps = 1000;

/** @param {number} value @param {number} digits */
export const rounded = (value, digits) => Number(value.toPrecision(digits));

/** @param {number} low @param {number} high @param {number} step @returns {Track} */
export const evenTrack = (low, high, step) => ({
  at: share => rounded(step * Math.round((low + share * (high - low)) / step), 12),
  share: value => (value - low) / (high - low),
});

/** @param {number} low @param {number} high @returns {Track} */
export const logTrack = (low, high, digits = 3) => ({
  at: share => rounded(low * (high / low) ** share, digits),
  share: value => Math.log(value / low) / Math.log(high / low),
});

/**
 * Rates differ by powers of ten, so a track spans two of them around its starting value, within the bounds. A share
 * gets its whole range.
 * @param {{ value: number, lower: number | null, upper: number | null }} parameter
 */
export function trackAround({ value, lower, upper }) {
  const [least, most] = [lower ?? -Infinity, upper ?? Infinity];
  if (value <= 0 || (most <= 1 && least <= 0))
    return evenTrack(Math.max(least, Math.min(0, 2 * value)), Math.min(most, 1), 0.001);
  const reach = most <= 1 ? Infinity : 10;
  return logTrack(Math.min(value, Math.max(least, value / reach)), Math.max(value, Math.min(most, value * reach)));
}

/** @param {Dial} dial @param {Node[]} extras */
export function slider({ name, label, value, track, unit, meaning }, ...extras) {
  const box = make("input", {
    type: "text",
    name,
    defaultValue: value === undefined ? "" : String(rounded(value, 6)),
    inputMode: "decimal",
  });
  const range = make("input", { type: "range", max: String(Steps), ariaLabel: label });
  box.ariaLabel = `Value of ${label}`;
  function follow() {
    const share = track.share(Number(box.value));
    if (!Number.isNaN(share)) range.value = String(Steps * Math.max(0, Math.min(1, share)));
    range.ariaValueText = box.value;
  }
  box.addEventListener("input", follow);
  range.oninput = () => (range.ariaValueText = box.value = String(track.at(range.valueAsNumber / Steps)));
  // An arrow key goes on to the next value that differs, however coarse the track is.
  range.onkeydown = event => {
    const way = { ArrowRight: 1, ArrowUp: 1, ArrowLeft: -1, ArrowDown: -1 }[event.key];
    if (!way) return;
    let step = range.valueAsNumber;
    while (step + way > 0 && step + way < Steps && track.at((step + way) / Steps) === Number(box.value)) step += way;
    range.value = String(step);
  };
  follow();
  const made = element(
    "div",
    "slider",
    element("b", "", label),
    box,
    ...(unit === undefined ? [] : [element("span", "unit", unit)]),
    ...extras,
    range,
  );
  if (meaning) made.append(element("small", "", meaning));
  return made;
}

/** Moves the sliders to the values that a script has put in their boxes. @param {ParentNode} root */
export const followBoxes = root =>
  all(".slider [type=text]", root).forEach(box => box.dispatchEvent(new Event("input")));

form.addEventListener("restored", () => followBoxes(form));
