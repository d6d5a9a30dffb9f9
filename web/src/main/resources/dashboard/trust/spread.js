import { ChartCard } from "../charts/chart.js";
import { axis, outputAxis, rule, box, drawn, line, text } from "../charts/parts.js";
import { inSentence, ofDesign, scaleOf } from "../figures/labels.js";
import { count, level, number, whole } from "../figures/numbers.js";
import { studyAddress } from "../server/api.js";
import { useResource } from "../server/resource.js";
import { Card, Fact, Pending } from "../ui/blocks.js";
import { html } from "../ui/html.js";

const SINGULAR = { replications: "replication", batches: "stretch", cycles: "cycle" };
const TITLE = "Outcomes vary more than their mean";

/**
 * The histogram of single outcomes, under the far narrower interval of their mean.
 * @param {import("./trust.js").Focus & {version: number}} focus
 */
export function Spread({ id, result, design, output, estimate, markOf, version }) {
  /** @type {import("../server/resource.js").Resource<Api.Histogram>} */
  const { data: histogram, error } = useResource(studyAddress(id, "histogram", { design, output }), version);
  if (!histogram) return html`<${Card} title=${TITLE}><${Pending} error=${error} /><//>`;
  const unit = SINGULAR[histogram.unit];
  const { spread, missing } = estimate;
  const { target, unit: measure = "" } = result.labels?.[output] ?? {};
  const shown = (/** @type {number | null} */ value) =>
    number(value === null ? null : scaleOf(result, output) * value, 3);
  const suffix = !measure || measure === "%" ? (measure ?? "") : ` ${measure}`;
  const facts = html`<dl class="facts">
    ${spread && html`<${Fact} label="A single ${unit}" detail="least to most seen; standard deviation ${shown(spread.sd)}">${shown(spread.min)} to ${shown(spread.max)}${suffix}<//>`}
    <${Fact} label="The mean" detail="${level(result.confidence)} confidence interval; more work narrows this, but not the bars">${estimate.range}<//>
    ${Boolean(missing) && html`<${Fact} label="Missing" detail="recorded nothing, and are left out">${whole(missing ?? 0)}<//>`}
  </dl>`;
  if (histogram.counts.length === 0)
    return html`<${Card} title=${TITLE} provisional=${result.provisional}>${facts}<//>`;
  const draw = () => ({
    height: 260,
    xAxis: outputAxis(result, output, { splitLine: { show: false } }),
    yAxis: axis("How many", { scale: false, minInterval: 1 }),
    series: [
      bars(histogram, markOf(design).colour, shown),
      meanAbove(estimate, histogram),
      ...(target == null ? [] : [rule({ xAxis: target }, "Target")]),
    ],
  });
  const part =
    histogram.counted < histogram.total
      ? ` The first ${whole(histogram.counted)} of ${count(histogram.total, "replication")} are drawn.`
      : "";
  return html`<${ChartCard} title=${TITLE} provisional=${result.provisional} plot=${{ draw, inputs: [histogram, estimate] }}
    about="The bars are ${inSentence(result, output)} in ${histogram.unit === "batches" ? "short stretches" : `single ${histogram.unit}`}${ofDesign(result, design)}. The bracket is the ${level(result.confidence)} confidence interval of the mean.${part}">
    ${facts}
  <//>`;
}

/**
 * @param {Api.Histogram} histogram
 * @param {string} colour
 * @param {(value: number) => string} shown
 */
function bars({ edges, counts, unit }, colour, shown) {
  return drawn(
    counts.map((amount, i) => ({ amount, from: edges[i], to: edges[i + 1] })),
    ({ amount, from, to }) => [from, 0, to, amount],
    ({ amount, from, to }, at) => {
      const [[left, bottom], [right, top]] = [at(from, 0), at(to, amount)];
      return [
        right - left < 2
          ? box([left - 1, bottom], [left + 1, top], colour, 0.6)
          : box([left + 0.5, bottom], [right - 0.5, top], colour, 0.6),
      ];
    },
    ({ amount, from, to }) => [count(amount, SINGULAR[unit]), `from ${shown(from)} to ${shown(to)}`],
  );
}

/**
 * @param {Api.Estimate} estimate
 * @param {Api.Histogram} histogram
 */
function meanAbove(estimate, { counts, edges }) {
  const tallest = Math.max(...counts);
  const onRight = Number(estimate.mean) > (edges[0] + 2 * edges[edges.length - 1]) / 3;
  const { low, high } = estimate;
  return drawn(
    estimate.mean === null ? [] : [estimate.mean],
    (centre) => [low ?? centre, 0, high ?? centre, 1.15 * tallest],
    (centre, at) => {
      const [from, middle, to] = [low ?? centre, centre, high ?? centre].map((x) => at(x, 1.1 * tallest));
      return [
        line(at(centre, 0), middle, "--text", { lineWidth: 1, lineDash: [4, 4] }),
        line(from, to, "--text"),
        ...[from, to].map(([x, y]) => line([x, y - 5], [x, y + 5], "--text", { lineWidth: 1.5 })),
        text([onRight ? from[0] - 8 : to[0] + 8, to[1]], `Mean ${estimate.text}`, "--text", {
          fontWeight: 600,
          align: onRight ? "right" : "left",
        }),
      ];
    },
  );
}
