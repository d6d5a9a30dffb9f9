import { SelectField, Segments, TextField } from "../ui/fields.js";
import { html } from "../ui/html.js";
import { choose } from "../ui/route.js";

/** @import {Judgement} from "../figures/reading.js" */

/** @param {{outputs: string[], output: string}} props */
export function OutputChoice({ outputs, output }) {
  if (outputs.length < 2) return null;
  return html`<${SelectField} label="Output" value=${output} options=${outputs}
    onChange=${(/** @type {string} */ name) => choose({ output: name, differences: null })} />`;
}

/**
 * Lets the viewer say which way is better, unless the study has, and what is too small to matter.
 * @param {{output: string, judgement: Judgement, query: URLSearchParams, stated?: boolean}} props
 */
export function JudgementChoice({ output, judgement, query, stated }) {
  const band = query.get(`band.${output}`) ?? String(judgement.band ?? "");
  const goals = [
    ["min", "Lower"],
    ["max", "Higher"],
    ["", "Not set"],
  ];
  return html`
    ${
      !stated &&
      html`<${Segments} label="Which is better" value=${judgement.goal ?? ""} options=${goals}
      onChange=${(/** @type {string} */ goal) => choose({ [`goal.${output}`]: goal || null })} />`
    }
    <${TextField} label="Too small to matter" value=${band} placeholder="such as 0.5"
      fault=${band.trim() && judgement.band === null ? "Give a number above 0." : ""}
      onChange=${(/** @type {string} */ text) => choose({ [`band.${output}`]: text })} />
  `;
}
