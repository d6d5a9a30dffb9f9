/** Between what is typed in a field and the value that goes in the study file. */

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i;
const RANGE = /^(\S+)\s+to\s+(\S+)(?:\s+step\s+(\S+))?$/;

/**
 * What is not of the type stays text, for the coordinator to explain.
 * @param {string} text
 * @param {Api.Parameter["type"]} [type]
 * @returns {unknown} undefined for an empty field
 */
export function typed(text, type) {
  const trimmed = text.trim();
  if (trimmed === "") return undefined;
  if (type === "text") return trimmed;
  if (type === "numbers" || /^\[.*\]$/.test(trimmed))
    return list(trimmed.replace(/^\[|\]$/g, "")).map((item) => typed(item));
  if (trimmed === "true" || trimmed === "false") return trimmed === "true";
  if (/^-?\d+$/.test(trimmed)) return BigInt(trimmed);
  return NUMBER.test(trimmed) && Number.isFinite(Number(trimmed)) ? Number(trimmed) : trimmed;
}

/**
 * @param {unknown} value
 * @returns {string}
 */
export function shown(value) {
  if (value instanceof Map) return `{${[...value].map(([key, inner]) => `${key}: ${shown(inner)}`).join(", ")}}`;
  return Array.isArray(value) ? `[${value.map(shown).join(", ")}]` : String(value ?? "");
}

/**
 * A grid's values, typed as "2, 3, 4" or "4 to 6 step 0.2".
 * @param {string} text
 * @param {Api.Parameter["type"]} [type]
 */
export function typedValues(text, type) {
  const [, from, to, step = "1"] = RANGE.exec(text.trim()) ?? [];
  if (from && type !== "text") return { from: typed(from), to: typed(to), step: typed(step) };
  return list(text).map((item) => typed(item, type));
}

/**
 * A search's values. They are typed as a grid's, but a range is continuous with "step any", or with
 * no step and an end that is not whole.
 * @param {string} text
 * @param {Api.Parameter["type"]} [type]
 */
export function typedSpan(text, type) {
  const [, from, to, step] = RANGE.exec(text.trim()) ?? [];
  const continuous = from && type !== "text" && (step === "any" || (!step && /[.e]/i.test(from + to)));
  return continuous ? { from: typed(from), to: typed(to) } : typedValues(text, type);
}

/** @param {unknown} values */
export function shownSpan(values) {
  return shownValues(values instanceof Map && !values.has("step") ? new Map([...values, ["step", "any"]]) : values);
}

/** @param {unknown} values */
export function shownValues(values) {
  if (values instanceof Map)
    return `${shown(values.get("from"))} to ${shown(values.get("to"))} step ${shown(values.get("step") ?? 1)}`;
  return Array.isArray(values) ? values.map(shown).join(", ") : shown(values);
}

/**
 * A percentage as the fraction that the file holds.
 * @param {string} text
 */
export function typedPercent(text) {
  const value = typed(text.replace(/%\s*$/, ""));
  return isNumber(value) ? Number((Number(value) / 100).toPrecision(12)) : value;
}

/** @param {unknown} fraction */
export function shownPercent(fraction) {
  return isNumber(fraction) ? String(Number((100 * Number(fraction)).toPrecision(12))) : shown(fraction);
}

/**
 * A command's arguments, of which those with spaces are in double quotes.
 * @param {string} text
 */
export function typedCommand(text) {
  return [...text.matchAll(/"((?:[^"]|"")*)"|\S+/g)].map(([word, quoted]) => quoted?.replaceAll('""', '"') ?? word);
}

/** @param {unknown} words */
export function shownCommand(words) {
  return [words ?? []]
    .flat()
    .map(shown)
    .map((word) => (/^$|[\s"]/.test(word) ? `"${word.replaceAll('"', '""')}"` : word))
    .join(" ");
}

/** @param {unknown} value */
function isNumber(value) {
  return typeof value === "number" || typeof value === "bigint";
}

/**
 * The items between commas, other than commas within square brackets.
 * @param {string} text
 */
function list(text) {
  return (text.match(/(?:\[[^\]]*\]|[^,])+/g) ?? []).filter((item) => item.trim() !== "");
}
