import { ChartCard } from "../charts/chart.js";
import { legendOf } from "../charts/marks.js";
import { axis, curve } from "../charts/parts.js";
import { html } from "../ui/html.js";

const HEIGHT = 260;

/**
 * Each parameter that changes at set times, such as a roster.
 * @param {import("./compare.js").View} view
 */
export function Steps({ shown, markOf }) {
  return shown.steps.map((chart) => {
    const draw = () => ({
      height: HEIGHT,
      xAxis: axis("Time"),
      yAxis: axis(chart.axis, { scale: false }),
      series: chart.lines.map(({ design, corners }, i) =>
        curve(
          corners.map(({ at, value }) => [at, value]),
          markOf(design).colour,
          { width: i === 0 ? 4 : 1.5 },
        ),
      ),
    });
    const legend = legendOf(
      chart.lines.map(({ design }) => design),
      markOf,
    );
    return html`<${ChartCard} title=${chart.title} about=${chart.lines.length > 1 && `The heavy line is '${chart.lines[0].design}'.`} plot=${{ draw, inputs: [chart], legend }} />`;
  });
}
