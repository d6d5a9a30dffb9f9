import { ManyChoice, SelectField } from "../ui/fields.js";
import { html } from "../ui/html.js";
import { choose } from "../ui/route.js";
import { ForestPlot } from "./forest.js";
import { JudgementChoice, OutputChoice } from "./judgement.js";

const EVERY_PAIR = "";

/**
 * The study's differences in one output: every pair, or each design against one of them.
 * @param {import("./compare.js").View} view
 */
export function Differences(view) {
  const { result, output, shown, query, markOf } = view;
  const forest = shown.differences;
  const names = result.designs.map((design) => design.name);
  const choice = {
    label: "Against",
    value: forest?.reference ?? EVERY_PAIR,
    onChange: (/** @type {string} */ against) => choose({ against, differences: null }),
  };
  const controls = html`
    <${OutputChoice} ...${view} />
    ${
      forest?.choosable &&
      (result.comparison?.reference
        ? html`<${ManyChoice} ...${choice} noun="design" options=${names} />`
        : html`<${SelectField} ...${choice} options=${[[EVERY_PAIR, "Every pair"], ...names]} />`)
    }
    <${JudgementChoice} focus=${shown.focus} query=${query} stated=${result.selection?.output === output} />
  `;
  return html`<${ForestPlot} forest=${forest} query=${query} markOf=${markOf} provisional=${result.provisional} controls=${controls} />`;
}
