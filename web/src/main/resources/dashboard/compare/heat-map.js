import { GRID, drawn, line, token, tooltip } from "../charts/parts.js";
import { scaleOf } from "../figures/labels.js";
import { number } from "../figures/numbers.js";
import { categories, placeAlong, tip } from "./placing.js";

/** @import {View} from "./compare.js" */
/** @import {Varied} from "../figures/designs.js" */
/** @typedef {{design: Api.Design, column: number, row: number, value: number}} Cell */

const MOST_SHAPES = 400;
// Steps of the viridis scale, which keeps its order in every kind of colour blindness.
const HEAT = [
  [68, 1, 84],
  [59, 82, 139],
  [33, 145, 140],
  [94, 201, 98],
  [253, 231, 37],
];

/** Where the pointer is within the element beneath it; ECharts does not tell a tooltip. */
const pointer = [0, 0];
for (const name of /** @type {const} */ (["pointerdown", "pointermove"])) {
  addEventListener(name, ({ offsetX, offsetY }) => pointer.splice(0, 2, offsetX, offsetY), true);
}

/**
 * @param {View} view
 * @param {Api.Design[]} designs
 * @param {Varied} across
 * @param {Varied} up
 */
export function heatMap(view, designs, across, up) {
  const [leader] = view.shown.leaders;
  const draw = (/** @type {number} */ width) => {
    const [column, row] = [placeAlong(across), placeAlong(up)];
    const cells = designs.map((design) => ({
      design,
      column: column(design),
      row: row(design),
      value: Number(design.outputs[view.output].mean),
    }));
    const [min, max] = [Math.min, Math.max].map((end) =>
      cells.reduce((far, { value }) => end(far, value), cells[0]?.value ?? 0),
    );
    const [columns, rows] = [across.values.length, up.values.length];
    const many = cells.length > MOST_SHAPES;
    const scale = {
      orient: "horizontal",
      left: "center",
      bottom: 0,
      itemWidth: 10,
      hoverLink: false,
      textStyle: { color: token("--quiet") },
    };
    return {
      height: 360,
      grid: { ...GRID, top: 4, right: 4, bottom: 40 },
      xAxis: categories(view.result, across),
      yAxis: categories(view.result, up),
      visualMap: {
        ...scale,
        min,
        max,
        seriesIndex: 0,
        text: [max, min].map((end) => number(scaleOf(view.result, view.output) * end)),
        inRange: { color: HEAT.map((rgb) => `rgb(${rgb})`) },
      },
      series: [
        shapes(view, many ? [] : cells, width / columns > 58 && rows <= 12),
        ...(many ? [picture(view, cells, [columns, rows], (value) => heat((value - min) / (max - min) || 0))] : []),
        ring(cells.filter(({ design }) => design.name === leader)),
      ],
    };
  };
  const ringed = designs.some(({ name }) => name === leader) ? ` The ring marks '${leader}'.` : "";
  return {
    draw,
    about: `The colour is each design's estimated mean. Point at a cell for its confidence interval.${ringed}`,
  };
}

/** @param {Cell[]} cells */
function ring(cells) {
  const series = drawn(
    cells,
    ({ column, row }) => [column, row, column, row],
    ({ column, row }, at) => {
      const [x, y] = at(column, row);
      const [across, up] = [at(1, 0)[0] - at(0, 0)[0], at(0, 0)[1] - at(0, 1)[1]].map((side) => Math.max(7, side / 2));
      const corners = [
        [x - across, y - up],
        [x + across, y - up],
        [x + across, y + up],
        [x - across, y + up],
      ];
      return [
        ["--card", 7],
        ["--worse", 3],
      ].flatMap(([colour, lineWidth]) =>
        corners.map((corner, i) => line(corner, corners[(i + 1) % 4], String(colour), { lineWidth })),
      );
    },
  );
  return { ...series, z: 5 };
}

/**
 * @param {View} view
 * @param {Cell[]} cells
 * @param {boolean} labelled
 */
function shapes(view, cells, labelled) {
  const formatter = (/** @type {{dataIndex: number}} */ { dataIndex }) =>
    cells[dataIndex].design.outputs[view.output].text;
  return {
    type: "heatmap",
    data: cells.map(({ column, row, value }) => [column, row, value]),
    label: { show: labelled, fontSize: 12, formatter },
    itemStyle: { borderColor: token("--card"), borderWidth: 2 },
    tooltip: tooltip((index) => tip(view, cells[index].design)),
  };
}

/**
 * A large grid as one picture, since ten thousand shapes take seconds to draw.
 * @param {View} view
 * @param {Cell[]} cells
 * @param {number[]} size the columns and the rows
 * @param {(value: number) => string} colour
 */
function picture(view, cells, [columns, rows], colour) {
  /** @type {(place: number[]) => Cell | undefined} */
  let cellAt = () => undefined;
  /** @param {(x: number, y: number) => number[]} at */
  const paint = (at) => {
    const [across, down] = [at(1, 0)[0] - at(0, 0)[0], at(0, 0)[1] - at(0, 1)[1]];
    const bounds = {
      x: at(0, 0)[0] - across / 2,
      y: at(0, rows - 1)[1] - down / 2,
      width: columns * across,
      height: rows * down,
    };
    const [width, height] = [bounds.width, bounds.height].map((length) => Math.ceil(length * devicePixelRatio));
    const image = Object.assign(document.createElement("canvas"), { width, height });
    const pen = /** @type {CanvasRenderingContext2D} */ (image.getContext("2d"));
    for (const { column, row, value } of cells) {
      pen.fillStyle = colour(value);
      pen.fillRect(
        Math.floor((column * width) / columns),
        Math.floor(((rows - 1 - row) * height) / rows),
        Math.ceil(width / columns),
        Math.ceil(height / rows),
      );
    }
    cellAt = ([x, y]) =>
      cells.find(
        ({ column, row }) =>
          column === Math.floor((x - bounds.x) / across) && rows - 1 - row === Math.floor((y - bounds.y) / down),
      );
    return [{ type: "image", style: { image, ...bounds }, emphasisDisabled: true }];
  };
  const words = () => {
    const cell = cellAt(pointer);
    return cell ? tip(view, cell.design) : ["No estimate"];
  };
  return drawn(
    [cells],
    () => [0, 0, 0, 0],
    (_, at) => paint(at),
    words,
  );
}

/** @param {number} fraction from 0 to 1 along the scale */
function heat(fraction) {
  const place = fraction * (HEAT.length - 1);
  const step = Math.min(Math.floor(place), HEAT.length - 2);
  return `rgb(${HEAT[step].map((from, i) => Math.round(from + (place - step) * (HEAT[step + 1][i] - from)))})`;
}
