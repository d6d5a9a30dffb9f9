import { ChartCard } from "../charts/chart.js";
import { axis, box, curve, drawn, outputAxis, rule } from "../charts/parts.js";
import { inSentence, ofDesign } from "../figures/labels.js";
import { count, number, share } from "../figures/numbers.js";
import { html } from "../ui/html.js";

const STANDARD_ERRORS = 2;
/** Neighbouring points leave the band together, so a good deal less than 95% is still usual. */
const USUALLY_INSIDE = 0.75;

/**
 * The curve from which the warm-up was chosen, with the cut, and how far chance alone moves it.
 * @param {import("./trust.js").Focus} focus
 */
export function Welch({ result, design, output, markOf }) {
  const steady = result.steady_state;
  const curves = steady?.welch.filter((other) => other.output === output) ?? [];
  const shown = curves.find((other) => other.design === design) ?? curves[0];
  if (!steady || !shown) return null;
  const { warmup } = steady;
  const points = shown.values.map((value, i) => [(i + 0.5) * shown.step, value]);
  const end = Math.max(points.length * shown.step, 1.05 * (warmup ?? 0));
  // Without a main sample there is no long-run mean to hold the curve against.
  const estimate = result.designs.find(({ name }) => name === shown.design)?.outputs[output];
  const mean = steady.runs > 0 ? (estimate?.mean ?? null) : null;
  const reach = STANDARD_ERRORS * (shown.noise ?? 0);
  const band = mean !== null && reach > 0 ? { low: mean - reach, high: mean + reach } : null;
  const { colour } = markOf(shown.design);
  const draw = () => ({
    height: 280,
    xAxis: axis("Simulated time", { min: 0, max: end }),
    yAxis: outputAxis(result, output),
    series: [
      drawn(
        band ? [band] : [],
        ({ low, high }) => [0, low, end, high],
        ({ low, high }, at) => [box(at(warmup ?? 0, low), at(end, high), colour, 0.14)],
      ),
      curve(points, colour),
      ...(mean === null ? [] : [rule({ yAxis: mean }, "Long-run mean")]),
      ...(warmup === null ? [] : [rule({ xAxis: warmup }, `Cut at ${number(warmup)}`)]),
    ],
  });
  const kept = shown.values.filter((_, i) => i * shown.step >= (warmup ?? 0)).flatMap((value) => value ?? []);
  const runs = shown.runs ? count(shown.runs, "pilot run") : "a few pilot runs";
  return html`<${ChartCard} title="The warm-up" provisional=${result.provisional} plot=${{ draw, inputs: [shown, warmup, mean] }}
    about="Welch's plot: ${inSentence(result, output)}${ofDesign(result, shown.design)}, averaged over ${runs} and smoothed. Time before the cut is left out of the estimates. An average of so few runs wanders by chance, even long after the start has worn off.">
    ${band && kept.length > 0 && html`<p class="small">${reading(kept, band)}</p>`}
  <//>`;
}

/**
 * @param {number[]} kept the curve after the cut
 * @param {{low: number, high: number}} band
 */
function reading(kept, { low, high }) {
  const inside = kept.filter((value) => value >= low && value <= high).length / kept.length;
  const meaning =
    inside >= USUALLY_INSIDE
      ? "so its rises and falls are no sign that the warm-up is too short"
      : "which is less than usual. The output may follow a cycle, or may not have settled: see the test for bias";
  return `The band shows how far chance alone usually moves the curve from the long-run mean. After the cut, ${share(inside)} of the curve lies within it, ${meaning}.`;
}
