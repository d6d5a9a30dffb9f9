import { Marked } from "../charts/marks.js";
import { leaderOf } from "../figures/designs.js";
import { count, level, mean, namedRange, number, whole } from "../figures/numbers.js";
import { contrast, read } from "../figures/reading.js";
import { Fact, Notice, Provisional } from "../ui/blocks.js";
import { html } from "../ui/html.js";
import { link } from "../ui/route.js";

/** @import {View} from "./compare.js" */

const MOST_OUTPUTS = 3;

/**
 * The coordinator's own sentence, then the few figures behind it.
 * @param {View} view
 */
export function Verdict(view) {
  const { result, id } = view;
  const [warning, ...others] = result.warnings;
  const designs = result.designs.length;
  return html`<section class="card stack" aria-label="Verdict">
    <div>
      <h2 class="eyebrow">Verdict${result.provisional && html`<${Provisional} />`}</h2>
      <p class="verdict">${result.verdict.replace(/^Provisional\. /, "")}</p>
    </div>
    ${
      warning &&
      html`<${Notice} tone="warn">
      ${warning.message}${" "}
      ${others.length > 0 && html`<a href=${link(`studies/${id}/trust`)}>Read ${count(others.length, "more warning")}</a>`}
    <//>`
    }
    <dl class="facts verdict-facts">
      ${designs === 1 ? onlyDesign(view) : result.selection ? selected(view, result.selection) : extremes(view)}
      ${effort(result)}
    </dl>
  </section>`;
}

/**
 * A few long runs say little by their number, so those are measured in simulated time.
 * @param {Api.Result} result
 */
function effort({ designs, replications, steady_state: steady }) {
  const time = designs.reduce((sum, design) => sum + (design.simulated_time ?? NaN), 0);
  const detail = `${designs.length > 1 ? `over ${count(designs.length, "design")}, ` : ""}with any pilot`;
  return steady && time > 0
    ? html`<${Fact} label="Simulated time" detail=${detail}>${number(time)}<//>`
    : html`<${Fact} label="Replications" detail=${detail}>${whole(replications)}<//>`;
}

/** @param {View} view */
function onlyDesign({ result, outputs }) {
  return outputs.slice(0, MOST_OUTPUTS).map((output) => {
    const estimate = result.designs[0].outputs[output];
    return html`<${Fact} label="Mean ${output}" detail=${namedRange(estimate, result.confidence)}>${mean(estimate)}<//>`;
  });
}

/**
 * @param {View} view
 * @param {Api.Selection} selection
 */
function selected(view, { best, leader, output, goal, guaranteed, probability, delta }) {
  const design = view.result.designs.find(({ name }) => name === (best ?? leader));
  if (!design) return null;
  const sure = guaranteed && best !== null;
  const detail = sure
    ? `that it is the best, or within ${number(delta)} of it`
    : best
      ? "see the warnings"
      : "no design has been picked";
  return html`
    ${designFact(view, sure ? "Best design" : best ? "Picked" : "Leading so far", design, output)}
    ${lead(view, design, output, goal)}
    <${Fact} label="How sure" detail=${detail}>${sure ? `At least ${level(probability)}` : "No guarantee"}<//>
  `;
}

/** @param {View} view */
function extremes(view) {
  const { result, output, judgement } = view;
  const [lowest, highest] = [leaderOf(result.designs, output, "min"), leaderOf(result.designs, output, "max")];
  if (!lowest || !highest || lowest === highest) return null;
  if (!judgement.goal) {
    return [designFact(view, "Lowest estimate", lowest, output), designFact(view, "Highest estimate", highest, output)];
  }
  const [label, leader] = judgement.goal === "min" ? ["Lowest estimate", lowest] : ["Highest estimate", highest];
  return [designFact(view, label, leader, output), lead(view, leader, output, judgement.goal)];
}

/**
 * @param {View} view
 * @param {string} label
 * @param {Api.Design} design
 * @param {string} output
 */
function designFact({ result, markOf }, label, design, output) {
  const estimate = design.outputs[output];
  const detail = html`${output} ${mean(estimate)}<br />${namedRange(estimate, result.confidence)}`;
  return html`<${Fact} label=${label} detail=${detail}><${Marked} name=${design.name} mark=${markOf(design.name)} /><//>`;
}

/**
 * How far the nearest rival trails, or a link to that where the result lacks the difference.
 * @param {View} view
 * @param {Api.Design} leader
 * @param {string} output
 * @param {"min" | "max"} goal
 */
function lead({ id, result }, leader, output, goal) {
  const rival = leaderOf(
    result.designs.filter((design) => design !== leader),
    output,
    goal,
  );
  const pair = [leader.name, rival?.name];
  const difference = result.differences.find((d) => d.output === output && pair.includes(d.a) && pair.includes(d.b));
  if (!rival) return null;
  if (!difference) {
    const beside = link("side-by-side", [
      ...[rival, leader].map(({ name }) => ["d", `${id}:${name}`]),
      ["study", id],
      ["output", output],
      [`goal.${output}`, goal],
    ]);
    return html`<${Fact} label="Runner-up" detail=${html`<a href=${beside}>Set the two side by side</a>`}>${rival.name}<//>`;
  }
  const margin = contrast(difference, goal === "min" ? leader.name : rival.name);
  const clear = read(margin, { goal: null, band: null }) === "higher";
  const detail = html`over '${rival.name}'${!clear && ", not clear of zero"}<br />${namedRange(margin, result.confidence)}`;
  return html`<${Fact} label="Its lead" detail=${detail}>${mean(margin)}<//>`;
}
