import { valueText } from "./numbers.js";

/** @typedef {{name: string, values: unknown[], numeric: boolean}} Varied */

const NATURAL = new Intl.Collator(undefined, { numeric: true });

/**
 * The parameters in which the designs differ, each with its values in order.
 * @param {Api.Design[]} designs
 * @returns {Varied[]}
 */
export function variedParameters(designs) {
  const names = new Set(designs.flatMap((design) => Object.keys(design.parameters)));
  return [...names]
    .map((name) => {
      const distinct = new Map(designs.map(({ parameters }) => [valueText(parameters[name]), parameters[name]]));
      const values = [...distinct.values()].sort(compareValues);
      return { name, values, numeric: values.every((value) => typeof value === "number") };
    })
    .filter(({ values }) => values.length > 1);
}

/**
 * @param {unknown} a
 * @param {unknown} b
 */
export function compareValues(a, b) {
  return typeof a === "number" && typeof b === "number" ? a - b : NATURAL.compare(valueText(a), valueText(b));
}

/**
 * The points that no other point beats on one coordinate without losing on the other; less is better.
 * @template {{x: number, y: number}} Point
 * @param {Point[]} points
 */
export function undominated(points) {
  /** @type {Point[]} */
  const front = [];
  for (const point of [...points].sort((a, b) => a.x - b.x || a.y - b.y)) {
    const last = front.at(-1);
    if (!last || point.y < last.y || (point.x === last.x && point.y === last.y)) front.push(point);
  }
  return front;
}

/**
 * At most so many of a list, evenly spaced from its first to its last.
 * @template Item
 * @param {Item[]} items
 * @param {number} most
 */
export function thinned(items, most) {
  if (items.length <= most) return items;
  return Array.from({ length: most }, (_, i) => items[Math.round((i * (items.length - 1)) / (most - 1))]);
}

/**
 * The outline of a design's joint region, seen along two of its outputs.
 * @param {Api.Design["joint"]} joint
 * @param {string} across
 * @param {string} up
 */
export function ellipse(joint, across, up) {
  const [i, j] = [across, up].map((name) => joint?.outputs.indexOf(name) ?? -1);
  if (joint?.bound == null || i < 0 || j < 0) return null;
  const { bound } = joint;
  const [centre, ...covariance] = [joint.centre, ...joint.covariance].map((row) => row.map((value) => value ?? NaN));
  if ([centre[i], centre[j], covariance[i][i], covariance[i][j], covariance[j][j]].some(Number.isNaN)) return null;
  // The Cholesky factor of the two outputs' covariance maps a circle onto the outline.
  const first = Math.sqrt(covariance[i][i]);
  const shared = first > 0 ? covariance[i][j] / first : 0;
  const own = Math.sqrt(Math.max(0, covariance[j][j] - shared ** 2));
  return Array.from({ length: 60 }, (_, step) => {
    const [u, v] = [Math.cos, Math.sin].map((wave) => Math.sqrt(bound) * wave((step * Math.PI) / 30));
    return [centre[i] + first * u, centre[j] + shared * u + own * v];
  });
}

/**
 * Whether a search has yet to name its finalists, so that nothing is estimated.
 * @param {Api.Result} result
 */
export function isSearching({ search }) {
  return search?.finished === false;
}
