// Numbers and dates as the page writes them: with enough digits to tell one step from the next.

const MINUTE = 60;
export const DAY = 86400;
export const YEAR = 365.2425 * DAY;
const LATEST_DATE = 2e11; // seconds; beyond it a year has five digits
const LARGEST_PLAIN = 1e12; // a greater number gets an exponent
const SMALLEST_PLAIN = 1e-3; // and so does a smaller one, if it has too many decimals
const MOST_DECIMALS = 7;
const LOG_ROUNDING = 1e-9; // so that the logarithm of 0.001 is not taken for less than -3
const SURE_DIGITS = 15;
const MOST_TICKS = 200;

/** @typedef {import("./model.js").Axis} Axis */

/**
 * @param {number} value
 * @param {number} step
 */
export function numeral(value, step) {
  const lowest = Math.floor(Math.log10(step) + LOG_ROUNDING); // the power of ten of the last digit
  if (Math.abs(value) < step / 2 || !Number.isFinite(lowest)) return "0";
  const digits = Math.min(Math.max(Math.floor(Math.log10(Math.abs(value))) - lowest + 1, 1), SURE_DIGITS);
  const rounded = Number(value.toPrecision(digits));
  const isTiny = Math.abs(value) < SMALLEST_PLAIN && lowest < -MOST_DECIMALS;
  const isPlain = Math.abs(value) < LARGEST_PLAIN && !isTiny;
  return isPlain ? String(rounded) : rounded.toExponential();
}

/**
 * @param {number} seconds
 * @param {number} step
 * @param {string} form
 * @param {boolean} isWhole whether to give the year and the day, however small the step
 */
function dateOf(seconds, step, form, isWhole) {
  const nearNewYear = step >= YEAR && !isWhole ? 3 * DAY : 0; // even years drift from the calendar's by less
  const [day, time] = new Date(1000 * (seconds + nearNewYear)).toISOString().split("T");
  const withSeconds = step >= 1 ? "hh:mm:ss" : "hh:mm:ss.sss";
  const clock = time.slice(0, (step >= MINUTE ? "hh:mm" : withSeconds).length);
  if (form === "time_of_day") return clock;
  if (step >= DAY) return nearNewYear ? day.slice(0, 4) : day;
  if (isWhole) return `${day} ${clock}`;
  return step >= MINUTE ? `${day.slice(5)} ${clock}` : clock;
}

/**
 * A place on a logarithmic axis is the logarithm of its value.
 * @param {number} place
 * @param {number} step
 * @param {Axis | undefined} axis
 * @param {boolean} isWhole
 */
export function labelOf(place, step, axis, isWhole = false) {
  if (axis?.is_log) return numeral(10 ** place, 10 ** place * Math.min(step, 0.1));
  const isDate = axis && axis.form !== "number" && Math.abs(place) < LATEST_DATE;
  return isDate ? dateOf(place, step, axis.form, isWhole) : numeral(place, step);
}

/**
 * 1, 2 or 5 times a power of ten.
 * @param {number} least
 */
export function roundStep(least) {
  const power = 10 ** Math.floor(Math.log10(least));
  return Number((power * ([1, 2, 5].find((digit) => digit * power >= least) ?? 10)).toPrecision(1));
}

/**
 * @param {number} low
 * @param {number} high
 * @param {number} step
 */
function multiples(low, high, step) {
  const first = Math.ceil(low / step);
  const count = Math.max(Math.min(Math.floor(high / step) - first + 1, MOST_TICKS), 0);
  return Array.from({length: count}, (_, i) => (first + i) * step);
}

/**
 * Decades, or 1, 2 and 5 in each; or in a narrow view, even steps of the value.
 * @param {number} low
 * @param {number} high
 * @param {number} step
 */
function logPlaces(low, high, step) {
  if (step > Math.log10(2)) return multiples(low, high, Math.max(step, 1));
  if (high - low < 1) return multiples(10 ** low, 10 ** high, roundStep(10 ** high * Math.LN10 * step)).map(Math.log10);
  const places = multiples(low - 1, high, 1).flatMap((decade) => [1, 2, 5].map((digit) => decade + Math.log10(digit)));
  return places.filter((place) => place >= low && place <= high);
}

/**
 * @param {number} low
 * @param {number} high
 * @param {number} step
 * @param {Axis | undefined} axis
 */
export function ticksOf(low, high, step, axis) {
  const places = axis?.is_log ? logPlaces(low, high, step) : multiples(low, high, step);
  return places.map((place) => ({place, label: labelOf(place, step, axis)}));
}
