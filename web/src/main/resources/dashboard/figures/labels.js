/** A study's own words for its outputs and parameters. */

/**
 * @param {Api.Result} result
 * @param {string} name
 */
export function nameOf({ labels }, name) {
  return labels?.[name]?.label || name;
}

/**
 * Its heading on an axis or a column of bare numbers.
 * @param {Api.Result} result
 * @param {string} name
 */
export function headingOf(result, name) {
  const unit = result.labels?.[name]?.unit;
  return nameOf(result, name) + (unit ? ` (${unit})` : "");
}

/**
 * By what an axis multiplies its figures.
 * @param {Api.Result} result
 * @param {string} name
 */
export function scaleOf({ labels }, name) {
  return labels?.[name]?.unit === "%" ? 100 : 1;
}

/**
 * Names as the options of a choice.
 * @param {Api.Result | undefined} result
 * @param {string[]} names
 * @returns {[string, string][]}
 */
export function optionsOf(result, names) {
  return names.map((name) => [name, result ? nameOf(result, name) : name]);
}

/**
 * The same within a sentence, where "Wait" loses its capital and "GDP" keeps it.
 * @param {Api.Result} result
 * @param {string} name
 */
export function inSentence(result, name) {
  const label = nameOf(result, name);
  return label === name ? name : label.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase());
}

/**
 * Whose figure it is, unless there is only one design.
 * @param {Api.Result} result
 * @param {string} design
 */
export function ofDesign({ designs }, design) {
  return designs.length > 1 ? ` of '${design}'` : "";
}
