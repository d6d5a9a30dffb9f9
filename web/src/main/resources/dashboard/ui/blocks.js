import { html, useState } from "./html.js";
import { Icon } from "./icon.js";

/** @import {IconName} from "./icon.js" */
/** @typedef {"accent" | "good" | "warn" | "bad" | ""} Tone */

/** @param {{title: string, about?: Ui.Children, provisional?: boolean, actions?: Ui.Children, children: Ui.Children}} props */
export function Card({ title, about, provisional, actions, children }) {
  return html`<section class="card stack" aria-label=${title}>
    <div class="card-head">
      <div>
        <h2>${title}${provisional && html`<${Provisional} />`}</h2>
        ${about && html`<p>${about}</p>`}
      </div>
      ${actions && html`<div class="row">${actions}</div>`}
    </div>
    ${children}
  </section>`;
}

/** @param {{tone?: Tone, icon?: IconName, children: Ui.Children}} props */
export function Pill({ tone = "", icon, children }) {
  return html`<span class="pill ${tone}">${icon && html`<${Icon} name=${icon} />`}${children}</span>`;
}

export function Provisional() {
  return html`<${Pill} tone="warn">Provisional<//>`;
}

/** @param {{tone: Tone, role?: "alert" | "status", children: Ui.Children}} props */
export function Notice({ tone, role, children }) {
  const icon = tone === "good" ? "check" : tone === "accent" ? "info" : "warning";
  return html`<div class="notice ${tone}" role=${role}><${Icon} name=${icon} /><div>${children}</div></div>`;
}

/** @param {{icon: IconName, title: string, action?: Ui.Children, children: Ui.Children}} props */
export function Empty({ icon, title, action, children }) {
  return html`<div class="card empty">
    <${Icon} name=${icon} />
    <h2>${title}</h2>
    <p>${children}</p>
    ${action}
  </div>`;
}

/**
 * What stands in for something that has not arrived.
 * @param {{error?: Error}} props
 */
export function Pending({ error }) {
  return error
    ? html`<${Notice} tone="bad" role="alert">${error.message}<//>`
    : html`<p class="loading" role="status">Loading…</p>`;
}

/** @param {{label: string, detail?: Ui.Children, wide?: boolean, children: Ui.Children}} props */
export function Fact({ label, detail, wide, children }) {
  return html`<div class=${wide ? "wide" : undefined}>
    <dt>${label}</dt>
    <dd class="value">${children}</dd>
    ${detail && html`<dd class="detail">${detail}</dd>`}
  </div>`;
}

/**
 * Names and their values; those without a value are left out.
 * @param {{terms: [Ui.Children, Ui.Children][]}} props
 */
export function Terms({ terms }) {
  return html`<dl class="terms">
    ${terms.map(([term, value]) => (value ? html`<dt>${term}</dt><dd>${value}</dd>` : null))}
  </dl>`;
}

/** @param {{label: string, fraction: number}} props */
export function Meter({ label, fraction }) {
  const percent = Math.floor(100 * Math.min(1, Math.max(0, fraction)));
  return html`<div class="meter" role="progressbar" aria-label=${label} aria-valuenow=${percent}>
    <div style=${{ width: `${percent}%` }}></div>
  </div>`;
}

/** @param {{text: string, label: string, worded?: boolean}} props */
export function CopyButton({ text, label, worded }) {
  const [copied, setCopied] = useState(false);
  const copy = async () => {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
      setTimeout(() => setCopied(false), 1500);
    } catch {
      // A page served over plain HTTP from another machine has no clipboard.
      prompt("Copy this:", text);
    }
  };
  return html`<button type="button" class="button ${worded ? "" : "bare"}" title=${label} aria-label=${copied ? "Copied" : label} onClick=${copy}>
    <${Icon} name=${copied ? "check" : "copy"} />${worded && label}
  </button>`;
}

/** @param {{text: string, label?: string}} props */
export function Command({ text, label = "Copy the command" }) {
  // A line must not break between a flag's hyphens.
  const pieces = text
    .split(/(--\w[\w-]*)/)
    .map((piece, i) => (i % 2 ? html`<span class="unbroken">${piece}</span>` : piece));
  return html`<div class="command"><pre>${pieces}</pre><${CopyButton} text=${text} label=${label} /></div>`;
}
