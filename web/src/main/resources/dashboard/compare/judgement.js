import { optionsOf } from "../figures/labels.js";
import { SelectField, Segments, TextField } from "../ui/fields.js";
import { html } from "../ui/html.js";
import { choose } from "../ui/route.js";

/** @param {{outputs: string[], output: string, result?: Api.Result}} props */
export function OutputChoice({ outputs, output, result }) {
  if (outputs.length < 2) return null;
  return html`<${SelectField} label="Output" value=${output} options=${optionsOf(result, outputs)}
    onChange=${(/** @type {string} */ name) => choose({ output: name, differences: null, risk: null })} />`;
}

/**
 * Lets the viewer say which way is better, unless the study has, and what is too small to matter.
 * @param {{focus: Api.Focus, query: URLSearchParams, stated?: boolean}} props
 */
export function JudgementChoice({ focus, query, stated }) {
  const { output } = focus;
  const band = query.get(`band.${output}`) ?? String(focus.band ?? "");
  const goals = [
    ["min", "Lower"],
    ["max", "Higher"],
    ["", "Not set"],
  ];
  return html`
    ${
      !stated &&
      html`<${Segments} label="Which is better" value=${focus.goal ?? ""} options=${goals}
      onChange=${(/** @type {string} */ goal) => choose({ [`goal.${output}`]: goal || null })} />`
    }
    <${TextField} label="Too small to matter" value=${band} placeholder="such as 0.5"
      fault=${band.trim() && !(Number(band) > 0) ? "Give a number above 0." : ""}
      onChange=${(/** @type {string} */ text) => choose({ [`band.${output}`]: text })} />
  `;
}

/**
 * The part of a page's address that says how to look at a result, as a query.
 * @param {URLSearchParams} query
 */
export function focusOf(query) {
  return new URLSearchParams([...query].filter(([name]) => /^(output|against|goal\..*|band\..*)$/s.test(name)));
}
