import { marksFor } from "../charts/marks.js";
import { isSearching, variedParameters } from "../figures/designs.js";
import { html, useMemo } from "../ui/html.js";
import { Curves } from "./curves.js";
import { DesignTable } from "./design-table.js";
import { Differences } from "./differences.js";
import { Limits } from "./limits.js";
import { Parallel } from "./parallel.js";
import { Response } from "./response.js";
import { Risk } from "./risk.js";
import { Search } from "./search.js";
import { Steps } from "./steps.js";
import { Effects, Tails } from "./tables.js";
import { TradeOff } from "./trade-off.js";
import { Verdict } from "./verdict.js";

/**
 * A result, and how the viewer has chosen to look at it.
 * @typedef {object} View
 * @property {string} id the study's
 * @property {Api.Result} result
 * @property {URLSearchParams} query
 * @property {Api.Presentation} shown
 * @property {string[]} outputs
 * @property {string} output the one in focus
 * @property {import("../figures/designs.js").Varied[]} varied
 * @property {(design: string) => import("../charts/marks.js").Mark} markOf
 */

/**
 * @param {string} id
 * @param {Api.Result} result
 * @param {Api.Presentation} shown
 * @param {URLSearchParams} query
 * @returns {View}
 */
export function useView(id, result, shown, query) {
  const derived = useMemo(
    () => ({
      varied: variedParameters(result.designs),
      markOf: marksFor(
        result.designs.map((design) => design.name),
        shown.leaders,
      ),
    }),
    [result, shown.leaders.join()],
  );
  return { id, result, shown, query, ...derived, outputs: shown.outputs, output: shown.focus.output };
}

/** @param {{view: View}} props */
export function Compare({ view }) {
  if (isSearching(view.result)) return html`<${Verdict} ...${view} /><${Search} ...${view} /><${Steps} ...${view} />`;
  const several = view.result.designs.length > 1;
  const grid = view.shown.effects.rows.length > 0;
  // A roster has a chart of its own, and makes no axis.
  const response =
    view.varied.some(({ values }) => values.every((value) => typeof value !== "object")) ||
    view.shown.steps.length === 0;
  return html`
    <${Verdict} ...${view} />
    <${Limits} ...${view} />
    ${grid && html`<div class="columns"><${Response} ...${view} /><${Effects} ...${view} /></div>`}
    <${Risk} ...${view} />
    <${Steps} ...${view} />
    <${DesignTable} ...${view} />
    ${view.shown.differences && html`<${Differences} ...${view} />`}
    ${view.varied.length > 2 && html`<${Parallel} ...${view} />`}
    ${
      several &&
      html`<div class="columns">
      ${!grid && response && view.varied.length > 0 && html`<${Response} ...${view} />`}
      ${view.outputs.length > 1 && html`<${TradeOff} ...${view} />`}
    </div>`
    }
    <${Search} ...${view} />
    <${Curves} ...${view} />
    <${Tails} ...${view} />
  `;
}
