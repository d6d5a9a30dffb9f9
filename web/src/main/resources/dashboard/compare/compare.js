import { marksFor } from "../charts/marks.js";
import { variedParameters } from "../figures/designs.js";
import { html, useMemo } from "../ui/html.js";
import { Curves } from "./curves.js";
import { DesignTable } from "./design-table.js";
import { Differences } from "./differences.js";
import { Estimates, Tails } from "./estimates.js";
import { Response } from "./response.js";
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
      markOf: marksFor(result.designs.map((design) => design.name)),
    }),
    [result],
  );
  return { id, result, shown, query, ...derived, outputs: shown.outputs, output: shown.focus.output };
}

/** @param {{view: View}} props */
export function Compare({ view }) {
  const several = view.result.designs.length > 1;
  const compared = view.shown.differences !== null;
  return html`
    <${Verdict} ...${view} />
    ${compared ? html`<${Differences} ...${view} />` : several && html`<${Estimates} ...${view} />`}
    <${DesignTable} ...${view} />
    ${
      several &&
      html`<div class="columns">
      ${view.varied.length > 0 && html`<${Response} ...${view} />`}
      ${view.outputs.length > 1 && html`<${TradeOff} ...${view} />`}
    </div>`
    }
    <${Curves} ...${view} />
    <${Tails} ...${view} />
  `;
}
