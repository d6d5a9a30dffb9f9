import { download } from "../ui/download.js";
import { token } from "./parts.js";

/** @import {Mark} from "./marks.js" */
/** @typedef {{words: string, x: number, line: number}} Placed */

const SCALE = 2;
const MARGIN = 24;
const LINE = 20;
const SWATCH = 16;

/**
 * Saves a chart as a PNG with its title, caption and legend, so that it explains itself elsewhere.
 * @param {import("../vendor/echarts.js").ECharts} chart
 * @param {string} title
 * @param {string} about
 * @param {{name: string, mark: Mark}[]} legend
 */
export function saveImage(chart, title, about, legend) {
  const canvas = document.createElement("canvas");
  const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  const [width, height] = [chart.getWidth(), chart.getHeight()];
  const font = `13px ${token("--font")}`;
  pen.font = font;
  const caption = flow(pen, about.split(" "), width, 4);
  const keys = flow(
    pen,
    legend.map(({ name }) => name),
    width,
    2 * SWATCH,
  );
  const chartTop = MARGIN + LINE * (lineCount(caption) + 2);
  const legendTop = chartTop + height + LINE;
  canvas.width = SCALE * (width + 2 * MARGIN);
  canvas.height = SCALE * (legendTop + LINE * lineCount(keys));
  pen.fillStyle = token("--card");
  pen.fillRect(0, 0, canvas.width, canvas.height);
  pen.setTransform(SCALE, 0, 0, SCALE, SCALE * MARGIN, 0);
  pen.fillStyle = token("--text");
  pen.font = `600 16px ${token("--font")}`;
  pen.fillText(title, 0, MARGIN + 12, width);
  pen.font = font;
  pen.fillStyle = token("--quiet");
  caption.forEach(({ words, x, line }) => pen.fillText(words, x, MARGIN + 14 + LINE * (line + 1)));
  pen.drawImage(chart.renderToCanvas({ pixelRatio: SCALE }), 0, chartTop, width, height);
  keys.forEach(({ words, x, line }, i) => {
    pen.fillText(words, x + SWATCH, legendTop + LINE * line);
    pen.save();
    pen.translate(x, legendTop + LINE * line - 10);
    pen.fillStyle = token(legend[i].mark.colour);
    pen.fill(new Path2D(legend[i].mark.shape));
    pen.restore();
  });
  canvas.toBlob((image) => image && download(title, "png", image));
}

/**
 * Sets pieces of text one after another, in lines no longer than the width.
 * @param {CanvasRenderingContext2D} pen
 * @param {string[]} pieces
 * @param {number} width
 * @param {number} gap
 * @returns {Placed[]}
 */
function flow(pen, pieces, width, gap) {
  let [end, line] = [0, 0];
  return pieces.map((words) => {
    const length = pen.measureText(words).width + gap;
    if (end > 0 && end + length > width) [end, line] = [0, line + 1];
    end += length;
    return { words, x: end - length, line };
  });
}

/** @param {Placed[]} placed */
function lineCount(placed) {
  return (placed.at(-1)?.line ?? -1) + 1;
}
