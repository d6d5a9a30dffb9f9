import { count, whole } from "../figures/numbers.js";
import { html } from "./html.js";
import { Icon } from "./icon.js";
import { choose } from "./route.js";

/**
 * @template Row
 * @typedef {object} Column
 * @property {Ui.Children} title
 * @property {(row: Row) => Ui.Children} cell
 * @property {string} [kind] class names: `number` aligns it right, `wide-only` hides it on a phone
 * @property {string} [key] makes it sortable
 */
/** @typedef {{key: string, descending: boolean}} Order */

const PAGE = 15;

/**
 * A table whose first column names its rows.
 * @template Row
 * @param {{label: string, columns: Column<Row>[], rows: Row[], rowKey?: (row: Row) => string, order?: Order, onOrder?: (order: Order) => void}} props
 */
export function Table({ label, columns, rows, rowKey, order, onOrder }) {
  const [first, ...rest] = columns;
  return html`<div class="scroll" role="group" aria-label=${label} tabindex="0">
    <table>
      <thead>
        <tr>${columns.map((column) => heading(column, order, onOrder))}</tr>
      </thead>
      <tbody>
        ${rows.map(
          (row) => html`<tr key=${rowKey?.(row)}>
            <th scope="row" class=${first.kind}>${first.cell(row)}</th>
            ${rest.map((column) => html`<td class=${column.kind}>${column.cell(row)}</td>`)}
          </tr>`,
        )}
      </tbody>
    </table>
  </div>`;
}

/**
 * @template Row
 * @param {Column<Row>} column
 * @param {Order} [order]
 * @param {(order: Order) => void} [onOrder]
 */
function heading({ title, kind, key }, order, onOrder) {
  if (!key || !onOrder) return html`<th scope="col" class=${kind}>${title}</th>`;
  const direction = order?.key === key ? (order.descending ? "descending" : "ascending") : undefined;
  return html`<th scope="col" class=${kind} aria-sort=${direction}>
    <button type="button" class="sort" onClick=${() => onOrder({ key, descending: direction === "ascending" })}>
      ${title}${direction && html`<${Icon} name=${direction === "ascending" ? "up" : "down"} />`}
    </button>
  </th>`;
}

/**
 * The page that a link asks for, counted from 1 and kept within the list.
 * @template Row
 * @param {Row[]} all
 * @param {string | null} asked
 * @param {number} size
 */
export function pageOf(all, asked, size) {
  const page = Math.max(1, Math.min(pageNumber(asked), Math.ceil(all.length / size)));
  return { page, size, total: all.length, rows: all.slice((page - 1) * size, page * size) };
}

/** @param {string | null} asked */
export function pageNumber(asked) {
  const page = Number(asked);
  return Number.isSafeInteger(page) && page > 0 ? page : 1;
}

/**
 * Says which part of a list is shown, and how long the whole is.
 * @param {{page: number, size: number, total: number, noun: string, onPage: (page: number) => void}} props
 */
export function Pager({ page, size, total, noun, onPage }) {
  if (total <= size && page === 1) return null;
  const last = Math.max(1, Math.ceil(total / size));
  const from = Math.min(total, (page - 1) * size + 1);
  return html`<div class="pager">
    <span>${whole(from)}–${whole(Math.min(total, page * size))} of ${count(total, noun)}</span>
    <div class="row">
      <button type="button" class="button" aria-label="Previous page" disabled=${page <= 1} onClick=${() => onPage(Math.min(last, page - 1))}>
        <${Icon} name="left" />
      </button>
      <button type="button" class="button" aria-label="Next page" disabled=${page >= last} onClick=${() => onPage(page + 1)}>
        <${Icon} name="right" />
      </button>
    </div>
  </div>`;
}

/**
 * A table that the coordinator has put into words, a page at a time.
 * @param {{table: Api.Table, name: string, query: URLSearchParams}} props the name keeps the page in the address
 */
export function ReadyTable({ table: { title, columns, rows, notes }, name, query }) {
  const page = pageOf(rows, query.get(name), PAGE);
  const drawn = columns.map((column, i) => ({
    title: column.title.charAt(0).toUpperCase() + column.title.slice(1),
    kind: column.figures ? "number" : undefined,
    cell: (/** @type {string[]} */ row) => row[i],
  }));
  return html`<${Table} label=${title} columns=${drawn} rows=${page.rows} />
    <${Pager} ...${page} noun="row" onPage=${(/** @type {number} */ next) => choose({ [name]: next })} />
    ${notes.map((note) => html`<p class="help">${note}</p>`)}`;
}
