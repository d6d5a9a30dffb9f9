import { html, useEffect } from "./html.js";

/**
 * The head of a screen, which also names the browser's tab.
 * @param {{title: string, about?: Ui.Children, children?: Ui.Children}} props
 */
export function PageHead({ title, about, children }) {
  useEffect(() => void (document.title = `${title} · repfarm`), [title]);
  return html`<div class="page-head">
    <div>
      <h1>${title}</h1>
      ${about && html`<div class="about">${about}</div>`}
    </div>
    ${children && html`<div class="row">${children}</div>`}
  </div>`;
}

/** @param {{label: string, links: {text: Ui.Children, href: string, current: boolean}[]}} props */
export function Tabs({ label, links }) {
  return html`<nav class="tabs" aria-label=${label}>
    ${links.map(({ text, href, current }) => html`<a href=${href} aria-current=${current ? "page" : undefined}>${text}</a>`)}
  </nav>`;
}
