import { valueText } from "./numbers.js";
import { variedParameters } from "./designs.js";

/**
 * One row for each output of each design, with every digit.
 * @param {Api.Result} result
 */
export function designsCsv({ designs, confidence, provisional }) {
  const varied = variedParameters(designs).map(({ name }) => name);
  const rows = designs.flatMap(({ name, parameters, outputs, replications }) =>
    Object.entries(outputs).map(([output, { mean, low, high }]) => [
      name,
      ...varied.map((parameter) => parameters[parameter]),
      ...[output, mean, low, high, confidence, replications, provisional],
    ]),
  );
  const head = ["design", ...varied, "output", "mean", "low", "high", "confidence", "replications", "provisional"];
  return [head, ...rows].map((row) => `${row.map(cell).join(",")}\r\n`).join("");
}

/**
 * A spreadsheet would run text that begins like a formula, unless an apostrophe comes first.
 * @param {unknown} value
 */
function cell(value) {
  if (value == null) return "";
  if (typeof value === "number") return String(value);
  const text = valueText(value).replace(/^[=+\-@\t\r]/, "'$&");
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
