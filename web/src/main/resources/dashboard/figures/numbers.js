/** Counts, axes and values. Estimates and their intervals come from the coordinator already in words. */

const UNKNOWN = "–";
const WHOLE = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });

/** @typedef {number | null | undefined} Figure */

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
 * An estimate's interval, with its name.
 * @param {{range?: string}} estimate
 * @param {number} confidence
 */
export function namedRange({ range }, confidence) {
  return `${level(confidence)} confidence interval ${range}`;
}

/**
 * A parameter's value: a number, a word, a list, or the steps of a roster.
 * @param {unknown} value
 * @returns {string}
 */
export function valueText(value) {
  if (Array.isArray(value)) return `[${value.map(valueText).join(", ")}]`;
  if (typeof value !== "object" || value === null) return String(value ?? UNKNOWN);
  const entries = Object.entries(value);
  if (entries.some(([key]) => Number.isNaN(Number(key))))
    return entries.map(([key, inner]) => `${key}: ${valueText(inner)}`).join(", ");
  entries.sort(([a], [b]) => Number(a) - Number(b));
  return entries.map(([time, height], i) => `${valueText(height)} from ${i === 0 ? "time " : ""}${time}`).join(", ");
}

/** @param {string} digits */
function signed(digits) {
  return digits.replace(/^-(?=[0.]*$)/, "").replace(/^-/, "−");
}
