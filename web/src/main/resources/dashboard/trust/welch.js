import { ChartCard } from "../charts/chart.js";
import { axis, curve, rule } from "../charts/parts.js";
import { number } from "../figures/numbers.js";
import { html } from "../ui/html.js";

/**
 * The curve from which the warm-up was chosen, with the cut.
 * @param {import("./trust.js").Focus} focus
 */
export function Welch({ result, design, output, markOf }) {
  const steady = result.steady_state;
  const curves = steady?.welch.filter((other) => other.output === output) ?? [];
  const shown = curves.find((other) => other.design === design) ?? curves[0];
  if (!steady || !shown) return null;
  const { warmup } = steady;
  const points = shown.values.map((value, i) => [(i + 0.5) * shown.step, value]);
  const draw = () => ({
    height: 280,
    xAxis: axis("Simulated time", {
      min: 0,
      ...((warmup ?? 0) > points.length * shown.step && { max: 1.05 * Number(warmup) }),
    }),
    yAxis: axis(output),
    series: [
      curve(points, markOf(shown.design).colour),
      ...(warmup === null ? [] : [rule({ xAxis: warmup }, `Cut at ${number(warmup)}`)]),
    ],
  });
  return html`<${ChartCard} title="The warm-up" provisional=${result.provisional} plot=${{ draw, inputs: [shown, warmup] }}
    about="Welch's plot: ${output} of '${shown.design}', averaged over pilot runs and smoothed. What comes before the cut is left out, and the curve should be level after it." />`;
}
