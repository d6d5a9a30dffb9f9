import { ChartCard } from "../charts/chart.js";
import { PLAIN } from "../charts/marks.js";
import { dot, drawn, line, rule, scaledAxis } from "../charts/parts.js";
import { html } from "../ui/html.js";

const HEIGHT = 330;
const PADDED = { boundaryGap: ["6%", "6%"] };

/** @type {Record<Api.Status, string>} */
const COLOURS = { meets: "--better", fails: "--worse", undecided: "--quiet" };

/**
 * For each constraint, the output to choose by against the constrained one, with the limit.
 * @param {import("./compare.js").View} view
 */
export function Limits({ result, shown }) {
  return shown.limits.map((chart) => {
    const draw = () => ({
      height: HEIGHT,
      xAxis: scaledAxis(chart.across, chart.across_scale, PADDED),
      yAxis: scaledAxis(chart.up, chart.up_scale, PADDED),
      series: [rule({ yAxis: chart.limit }, chart.limit_text), points(chart)],
    });
    return html`<${ChartCard} title=${chart.title} about=${chart.about} plot=${{ draw, inputs: [chart] }} provisional=${result.provisional} />`;
  });
}

/** @param {Api.LimitChart} chart */
function points({ points: all, limit }) {
  return drawn(
    [...all].reverse(),
    ({ x, low, high }) => [x, Math.min(low, limit), x, Math.max(high, limit)],
    ({ x, y, low, high, status, picked }, at) => [
      line(at(x, low), at(x, high), COLOURS[status], { lineWidth: 1.2 }),
      dot(at(x, y), { ...PLAIN, colour: COLOURS[status] }, picked ? 17 : 8, status === "fails"),
    ],
    ({ design, words }) => [design, ...words],
  );
}
