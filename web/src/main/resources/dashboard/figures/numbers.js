/** Numbers as people read them, with no more digits than are known. */

const UNKNOWN = "–";
const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });

/** @typedef {number | null | undefined} Figure */
/** @typedef {{mean: Figure, low: Figure, high: Figure}} Bounded */

/** @param {number} value */
export function whole(value) {
  return WHOLE.format(value);
}

/**
 * @param {number} amount
 * @param {string} noun
 */
export function count(amount, noun) {
  return `${whole(amount)} ${amount === 1 ? noun : noun.replace(/y$/, "ie").replace(/ch$/, "che") + "s"}`;
}

/**
 * A number to a few significant digits, keeping all of those before the point.
 * @param {Figure} value
 */
export function number(value, digits = 4) {
  if (value == null || !Number.isFinite(value)) return UNKNOWN;
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-6)) return signed(Number(value.toPrecision(digits)).toExponential());
  return signed(
    size >= 10 ** (digits - 1) && size >= 1000
      ? whole(value)
      : String(Number(value.toPrecision(Math.max(digits, Math.trunc(size).toString().length)))),
  );
}

/**
 * A number rounded to the second significant digit of the half-width of its interval.
 * @param {Figure} value
 * @param {{low: Figure, high: Figure}} interval
 */
export function within(value, { low, high }) {
  const halfWidth = low == null || high == null ? 0 : (high - low) / 2;
  if (value == null || !(halfWidth > 1e-12 && halfWidth < 1e15)) return number(value);
  const decimals = Math.max(0, 1 - Math.floor(Math.log10(halfWidth)));
  return signed(decimals === 0 ? whole(value) : value.toFixed(decimals));
}

/** @param {Bounded | undefined} estimate */
export function mean(estimate) {
  return estimate ? within(estimate.mean, estimate) : UNKNOWN;
}

/** @param {{low: Figure, high: Figure} | undefined} interval */
export function range(interval) {
  if (!interval || (interval.low == null && interval.high == null)) return "no interval";
  return `${within(interval.low, interval)} to ${within(interval.high, interval)}`;
}

/**
 * A stated level, such as 97.5%, in full.
 * @param {number} fraction
 */
export function level(fraction) {
  return `${Number((100 * fraction).toPrecision(8))}%`;
}

/**
 * A measured share, to two significant digits, and never 100% unless it is.
 * @param {Figure} fraction
 */
export function share(fraction) {
  if (fraction == null) return UNKNOWN;
  return fraction > 0.995 && fraction < 1 ? "over 99%" : `${number(100 * fraction, 2)}%`;
}

/**
 * An interval with its name.
 * @param {{low: Figure, high: Figure} | undefined} interval
 * @param {number} confidence
 */
export function namedRange(interval, confidence) {
  return interval?.low == null && interval?.high == null
    ? "Too few observations for an interval"
    : `${level(confidence)} confidence interval ${range(interval)}`;
}

/**
 * A parameter's value, as a study file would give it.
 * @param {unknown} value
 */
export function valueText(value) {
  return Array.isArray(value) ? `[${value.join(", ")}]` : String(value ?? UNKNOWN);
}

/** @param {string} digits */
function signed(digits) {
  return digits.replace(/^-(?=[0.]*$)/, "").replace(/^-/, "−");
}
