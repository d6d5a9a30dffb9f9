/** Charts with one labelled row for each item, along a single axis. */
import { box, dot, drawn, line, scaledAxis, text, token } from "./parts.js";
import { PLAIN } from "./marks.js";

/** @import {Mark} from "./marks.js" */

/**
 * @typedef {object} Row
 * @property {string} label
 * @property {Mark} mark the design's, shown beside the label
 * @property {string} figure shown to the right, in bold
 * @property {string} detail shown after the figure
 * @property {{label: string, colour: string}} [reading]
 * @property {(number | null)[]} span the values that the axis must reach
 * @property {(at: (value: number, lift?: number) => number[]) => unknown[]} shapes
 * @property {string[]} tip
 */

const NARROW = 620;
const TOP = 4;
const AXIS = 50;
const PEN = /** @type {CanvasRenderingContext2D} */ (document.createElement("canvas").getContext("2d"));

/**
 * On a phone each row takes three lines, so that the plot keeps the whole width.
 * @param {Row[]} rows
 * @param {number} width
 * @param {{name: string, counts?: boolean, zero?: boolean, band?: number | null, scale?: number}} along
 */
export function rowChart(rows, width, { name, counts, zero, band, scale = 1 }) {
  const narrow = width < NARROW;
  const step = narrow ? 66 : rows.length > 12 ? 32 : 42;
  /** @param {(row: Row) => string} words */
  const room = (words, font = "600 13px") => Math.max(0, ...rows.map((row) => lengthOf(words(row), font)));
  const columns = {
    label: Math.min(width * 0.3, room((row) => row.label, "14px") + 44),
    figure: room((row) => row.figure) + 30,
    detail: room((row) => row.detail, "13px") + 8,
    reading: room((row) => row.reading?.label ?? "") + (rows[0]?.reading ? 14 : 0),
  };
  const left = narrow ? 14 : columns.label;
  const right = narrow ? 14 : columns.figure + columns.detail + columns.reading;
  const series = drawn(
    rows,
    ({ span }, i) => extent(span, i),
    (row, at, i) => {
      const y = TOP + (i + 0.5) * step;
      return [
        box([0, y - step / 2], [width, y + step / 2], "--card", 0),
        ...row.shapes((value, lift = 0) => [at(value, 0)[0], y - lift]),
        ...(narrow ? stackedWords(row, y, width) : wordsBeside(row, y, width - right, columns)),
      ];
    },
    (row) => row.tip,
  );
  return {
    height: TOP + rows.length * step + AXIS,
    grid: { left, right, top: TOP, bottom: AXIS, outerBoundsMode: "none" },
    xAxis: scaledAxis(name, scale, {
      splitNumber: narrow ? 3 : 5,
      boundaryGap: ["3%", "3%"],
      ...(counts && { min: 0, minInterval: 1 }),
      ...(narrow && { splitLine: { show: false } }),
    }),
    yAxis: { show: false, min: 0, max: rows.length },
    series: zero ? [{ ...backdrop(rows.length, band ?? 0, narrow), z: 2 }, series] : [series],
  };
}

/**
 * An estimate as a dot on the line of its interval.
 * @param {{mean: number | null, low: number | null, high: number | null}} estimate
 * @param {Mark} mark
 * @returns {Pick<Row, "span" | "shapes">}
 */
export function interval({ mean, low, high }, mark, hollow = false) {
  return {
    span: [low, mean, high],
    shapes: (at) => [
      low !== null && high !== null && line(at(low), at(high), mark.colour, { lineWidth: 2.5 }),
      ...[low, high].map((end) => end !== null && line(at(end, 5), at(end, -5), mark.colour, { lineWidth: 1.5 })),
      mean !== null && dot(at(mean), mark, 9, hollow),
    ],
  };
}

/**
 * @param {(number | null)[]} span
 * @param {number} index
 */
function extent(span, index) {
  const known = span.filter((value) => value !== null);
  return known.length ? [Math.min(...known), index, Math.max(...known), index] : [null, index, null, index];
}

/**
 * The zero line and the band.
 * @param {number} rows
 * @param {number} band
 * @param {boolean} broken whether they leave room for the words between the rows
 */
function backdrop(rows, band, broken) {
  return drawn(
    broken ? Array.from({ length: rows }, (_, i) => [i + 0.35, i + 0.65]) : [[0, rows]],
    ([from, to]) => [-band, from, band, to],
    ([from, to], at) => [
      box(at(-band, from), at(band, to), "--same-wash"),
      line(at(0, from), at(0, to), "--edge", { lineWidth: 1.5 }),
    ],
  );
}

/**
 * @param {Row} row
 * @param {number} y
 * @param {number} room
 */
function label({ label: words, mark }, y, room) {
  const indent = mark === PLAIN ? 0 : 18;
  // Cut short, the names of a grid's designs would all look alike, so they keep their values alone.
  const short = lengthOf(words, "14px") > room - indent ? words.replace(/(^|, )[\w.]+=/g, "$1") : words;
  return [indent > 0 && dot([5, y], mark), text([indent, y], short, "--text", { width: room - indent, fontSize: 14 })];
}

/**
 * @param {string} words
 * @param {string} font its weight and size
 */
function lengthOf(words, font) {
  PEN.font = `${font} ${token("--font")}`;
  return PEN.measureText(words).width;
}

/**
 * @param {Row} row
 * @param {number} y
 * @param {number} edge where the plot ends
 * @param {{label: number, figure: number, detail: number}} columns
 */
function wordsBeside(row, y, edge, columns) {
  const x = edge + columns.figure;
  return [
    ...label(row, y, columns.label - 12),
    text([x - 10, y], row.figure, "--text", { align: "right", fontWeight: 600 }),
    text([x, y], row.detail, "--quiet"),
    row.reading && text([x + columns.detail + 6, y], row.reading.label, row.reading.colour, { fontWeight: 600 }),
  ];
}

/**
 * @param {Row} row
 * @param {number} y
 * @param {number} width
 */
function stackedWords(row, y, width) {
  const reading = row.reading?.label ?? "";
  return [
    line([0, y + 33], [width, y + 33], "--line", { lineWidth: 1 }),
    ...label(row, y - 19, Math.max(width / 3, width - lengthOf(reading, "600 13px") - 8)),
    row.reading && text([width, y - 19], reading, row.reading.colour, { align: "right", fontWeight: 600 }),
    text([0, y + 20], row.detail ? `${row.figure} · ${row.detail}` : row.figure, "--quiet", { fontSize: 12, width }),
  ];
}
