import { Card } from "../ui/blocks.js";
import { html, useEffect, useLayoutEffect, useRef, useState } from "../ui/html.js";
import { Icon } from "../ui/icon.js";
import { saveImage } from "./image.js";
import { Marked } from "./marks.js";
import { GRID, token } from "./parts.js";

/** @import {Mark} from "./marks.js" */
/** @import {ECharts} from "../vendor/echarts.js" */

/**
 * @typedef {object} Plot
 * @property {(width: number) => {height: number} & Record<string, unknown>} draw its ECharts option, and its height
 * @property {unknown[]} inputs it is drawn again when one of these changes
 * @property {{name: string, mark: Mark}[]} [legend]
 */

/**
 * A chart in a card, with its caption, its legend and a button that saves all three as an image.
 * @param {{title: string, about: string, plot: Plot, provisional?: boolean, controls?: Ui.Children, children?: Ui.Children}} props
 */
export function ChartCard({ title, about, plot, provisional, controls, children }) {
  const chart = useRef(/** @type {ECharts | null} */ (null));
  const legend = plot.legend ?? [];
  const save = () =>
    chart.current && saveImage(chart.current, provisional ? `${title} (provisional)` : title, about, legend);
  const actions = html`<button type="button" class="button bare" title="Save as an image" aria-label="Save as an image: ${title}" onClick=${save}>
    <${Icon} name="download" />
  </button>`;
  return html`<${Card} title=${title} about=${about} provisional=${provisional} actions=${actions}>
    ${controls && html`<div class="toolbar">${controls}</div>`}
    <${Canvas} plot=${plot} chart=${chart} label="Chart: ${title}" />
    ${legend.length > 0 && html`<ul class="legend">${legend.map((entry) => html`<li><${Marked} ...${entry} /></li>`)}</ul>`}
    ${children}
  <//>`;
}

/** @param {{plot: Plot, chart: {current: ECharts | null}, label: string}} props */
function Canvas({ plot, chart, label }) {
  const holder = useRef(/** @type {HTMLDivElement | null} */ (null));
  const { width, theme } = useSurroundings(holder);
  useEffect(() => () => chart.current?.dispose(), []);
  useLayoutEffect(() => {
    const element = holder.current;
    if (!element || width === 0) return undefined;
    const { height, ...option } = plot.draw(width);
    element.style.height = `${height}px`;
    let wanted = true;
    // The library is large, so the words and tables do not wait for it.
    import("../vendor/echarts.js").then((echarts) => {
      if (!wanted) return;
      chart.current ??= echarts.init(element, null, { width, height });
      if (chart.current.getWidth() !== width || chart.current.getHeight() !== height) {
        chart.current.clear();
        chart.current.resize({ width, height });
      }
      chart.current.setOption({ ...defaults(), ...option }, true);
    });
    return () => (wanted = false);
  }, [width, theme, ...plot.inputs]);
  return html`<div class="chart" ref=${holder} role="img" aria-label=${label}></div>`;
}

/** @param {{current: HTMLElement | null}} holder */
function useSurroundings(holder) {
  const [width, setWidth] = useState(0);
  const [theme, setTheme] = useState(document.documentElement.dataset.theme);
  useLayoutEffect(() => {
    const measure = () => setWidth(holder.current?.clientWidth ?? 0);
    const resizes = new ResizeObserver(() => requestAnimationFrame(measure));
    const themes = new MutationObserver(() => setTheme(document.documentElement.dataset.theme));
    measure();
    if (holder.current) resizes.observe(holder.current);
    themes.observe(document.documentElement, { attributeFilter: ["data-theme"] });
    return () => [resizes, themes].forEach((observer) => observer.disconnect());
  }, []);
  return { width, theme };
}

function defaults() {
  return {
    animation: false,
    grid: GRID,
    textStyle: { fontFamily: token("--font") },
    tooltip: {
      appendTo: "body",
      confine: true,
      backgroundColor: token("--card"),
      borderColor: token("--edge"),
      textStyle: { color: token("--text"), fontSize: 13 },
      transitionDuration: 0,
    },
  };
}
