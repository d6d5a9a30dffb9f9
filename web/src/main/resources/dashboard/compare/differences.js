import { leaderOf } from "../figures/designs.js";
import { whole } from "../figures/numbers.js";
import { contrast } from "../figures/reading.js";
import { Notice } from "../ui/blocks.js";
import { SelectField } from "../ui/fields.js";
import { html, useMemo } from "../ui/html.js";
import { choose, chosen } from "../ui/route.js";
import { ForestPlot } from "./forest.js";
import { JudgementChoice, OutputChoice } from "./judgement.js";

/** @import {View} from "./compare.js" */

const EVERY_PAIR = "";

/**
 * The study's differences in one output: every pair, or each design against one of them.
 * @param {View} view
 */
export function Differences(view) {
  const { result, output, judgement, query } = view;
  const own = useMemo(() => result.differences.filter((d) => d.output === output), [result, output]);
  const fixed = result.comparison?.reference ?? (result.comparison?.with === "all" ? null : inEvery(own));
  const names = result.designs.map((design) => design.name);
  const reference = fixed ?? (chosen(query, "against", [EVERY_PAIR, ...names], usualReference(view)) || null);
  const contrasts = useMemo(() => arranged(own, reference, judgement.goal), [own, reference, judgement.goal]);
  const controls = html`
    <${OutputChoice} ...${view} />
    ${
      fixed === null &&
      html`<${SelectField} label="Against" value=${reference ?? EVERY_PAIR} options=${[[EVERY_PAIR, "Every pair"], ...names]}
      onChange=${(/** @type {string} */ against) => choose({ against, differences: null })} />`
    }
    <${JudgementChoice} ...${view} stated=${result.selection?.output === output} />
  `;
  const holds =
    own.length < 2
      ? ""
      : result.comparison?.together
        ? "The intervals hold all at once."
        : "Each holds singly, not all at once.";
  return html`<${ForestPlot} ...${view} contrasts=${contrasts} reference=${reference} holds=${holds}
    confidence=${result.confidence} provisional=${result.provisional} controls=${controls} notes=${notes(view, own.length, contrasts)} />`;
}

/**
 * The two things that would mislead a reader who takes the plot at face value.
 * @param {View} view
 * @param {number} all the differences in this output
 * @param {import("../figures/reading.js").Contrast[]} contrasts
 */
function notes({ result, output }, all, contrasts) {
  const misses = result.comparison?.together ? 0 : all * (1 - result.confidence);
  const means = new Map(result.designs.map(({ name, outputs }) => [name, outputs[output]?.mean ?? NaN]));
  const apart = contrasts.some(
    ({ design, against, mean, low, high }) =>
      Math.abs(Number(means.get(design)) - Number(means.get(against)) - (mean ?? NaN)) >
      ((high ?? NaN) - (low ?? NaN)) / 4,
  );
  return html`
    ${
      misses >= 1 &&
      html`<${Notice} tone="warn">
      Of ${whole(all)} intervals, about ${whole(misses)} will miss by chance, and those at either end of the list are the likeliest to.${" "}
      ${!result.selection && html`To name a winner, ask the study to pick the best. `}For intervals that all hold at once, set <code>compare.together</code>.
    <//>`
    }
    ${
      apart &&
      result.comparison?.paired &&
      html`<p class="help">Each difference is measured on the replications that both designs share, so it need not equal the gap between their means below.</p>`
    }
  `;
}

/**
 * The design that takes part in all of these differences, if one does.
 * @param {Api.Difference[]} differences
 */
function inEvery(differences) {
  const candidates = differences.slice(0, 1).flatMap(({ a, b }) => [a, b]);
  return candidates.find((name) => differences.every(({ a, b }) => a === name || b === name)) ?? null;
}

/** @param {View} view */
function usualReference({ result, output, judgement }) {
  const picked = result.selection?.best ?? result.selection?.leader;
  if (picked) return picked;
  if (judgement.goal) return leaderOf(result.designs, output, judgement.goal)?.name;
  return result.designs.length > 4 ? result.designs[0].name : EVERY_PAIR;
}

/**
 * Against one design, the most promising rows come first.
 * @param {Api.Difference[]} differences
 * @param {string | null} reference
 * @param {"min" | "max" | null} goal
 */
function arranged(differences, reference, goal) {
  if (reference === null) return differences.map((difference) => contrast(difference, null));
  const sign = goal === "max" ? -1 : 1;
  return differences
    .filter(({ a, b }) => a === reference || b === reference)
    .map((difference) => contrast(difference, reference))
    .sort((a, b) =>
      a.mean === null || b.mean === null ? Number(a.mean === null) - Number(b.mean === null) : sign * (a.mean - b.mean),
    );
}
