/** What the charts of an output against parameters share. */
import { axis } from "../charts/parts.js";
import { nameOf } from "../figures/labels.js";
import { namedRange, valueText } from "../figures/numbers.js";

/** @import {View} from "./compare.js" */
/** @import {Varied} from "../figures/designs.js" */

const MOST_LABELS = 14;

/**
 * @param {Varied} parameter
 * @returns {(design: Api.Design) => number}
 */
export function placeAlong({ name, values }) {
  const places = new Map(values.map((value, i) => [valueText(value), i]));
  return (design) => places.get(valueText(design.parameters[name])) ?? 0;
}

/**
 * @param {Api.Result} result
 * @param {Varied} parameter
 */
export function categories(result, { name, values }) {
  const axisLabel = {
    ...axis(name).axisLabel,
    width: 110,
    overflow: "truncate",
    interval: Math.ceil(values.length / MOST_LABELS) - 1,
  };
  return axis(nameOf(result, name), {
    type: "category",
    axisLabel,
    data: values.map(valueText),
    splitLine: { show: false },
  });
}

/**
 * @param {View} view
 * @param {Api.Design} design
 */
export function tip({ output, result }, { name, outputs }) {
  return [name, `${nameOf(result, output)} ${outputs[output].text}`, namedRange(outputs[output], result.confidence)];
}
