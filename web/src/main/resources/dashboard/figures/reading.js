/** What the interval of a difference shows, and no more. */

/** @typedef {"better" | "worse" | "lower" | "higher" | "same" | "undecided" | "unknown"} Reading */
/**
 * How an output is judged: which way is better, and the difference too small to matter.
 * @typedef {{goal: "min" | "max" | null, band: number | null}} Judgement
 */
/**
 * One design's mean less another's.
 * @typedef {{design: string, against: string, mean: number | null, low: number | null, high: number | null}} Contrast
 */

/** @type {Record<Reading, {label: string, colour: string}>} */
export const READINGS = {
  better: { label: "Better", colour: "--better" },
  same: { label: "Practically the same", colour: "--same" },
  undecided: { label: "Undecided", colour: "--quiet" },
  worse: { label: "Worse", colour: "--worse" },
  lower: { label: "Lower", colour: "--clear" },
  higher: { label: "Higher", colour: "--clear" },
  unknown: { label: "No interval", colour: "--quiet" },
};

/**
 * @param {{low: number | null, high: number | null}} interval
 * @param {Judgement} judgement
 * @returns {Reading}
 */
export function read({ low, high }, { goal, band }) {
  if (low === null || high === null) return "unknown";
  if (band !== null && low > -band && high < band) return "same";
  if (low <= 0 && high >= 0) return "undecided";
  const lower = high < 0;
  if (goal === null) return lower ? "lower" : "higher";
  return lower === (goal === "min") ? "better" : "worse";
}

/**
 * A difference, turned if need be so that the reference is the design subtracted.
 * @param {Api.Difference} difference
 * @param {string | null} reference
 * @returns {Contrast}
 */
export function contrast({ a, b, mean, low, high }, reference) {
  return a === reference
    ? { design: b, against: a, mean: minus(mean), low: minus(high), high: minus(low) }
    : { design: a, against: b, mean, low, high };
}

/**
 * The viewer's choice, where the address holds one, or else what the study selects by.
 * @param {string} output
 * @param {URLSearchParams} query
 * @param {Api.Selection | null} selection
 * @returns {Judgement}
 */
export function judgementOf(output, query, selection) {
  const stated = selection?.output === output ? selection : null;
  const goal = stated?.goal ?? query.get(`goal.${output}`);
  const band = Number(query.get(`band.${output}`) ?? stated?.delta);
  return {
    goal: goal === "min" || goal === "max" ? goal : null,
    band: band > 0 && Number.isFinite(band) ? band : null,
  };
}

/** @param {number | null} value */
function minus(value) {
  return value === null ? null : -value;
}
