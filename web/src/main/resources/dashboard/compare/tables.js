import { Card } from "../ui/blocks.js";
import { html } from "../ui/html.js";
import { ReadyTable } from "../ui/table.js";

/** @import {View} from "./compare.js" */

/**
 * The quantiles and probabilities that the study asks for, if any.
 * @param {View} view
 */
export function Tails({ result, shown: { tails }, query }) {
  if (tails.rows.length === 0) return null;
  return html`<${Card} title="Quantiles and probabilities" about="These describe single replications, not their mean." provisional=${result.provisional}>
    <${ReadyTable} table=${tails} name="tails" query=${query} />
  <//>`;
}

/**
 * How much each parameter of a grid moves the output.
 * @param {View} view
 */
export function Effects({ result, shown: { effects }, query }) {
  if (effects.rows.length === 0) return null;
  return html`<${Card} title=${effects.title} provisional=${result.provisional}>
    <${ReadyTable} table=${effects} name="effects" query=${query} />
  <//>`;
}
