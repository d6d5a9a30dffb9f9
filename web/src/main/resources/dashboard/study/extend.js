import { count, level, number } from "../figures/numbers.js";
import { SelectField, TextField } from "../ui/fields.js";
import { html, useState } from "../ui/html.js";
import { Dialog } from "../ui/overlays.js";

/**
 * @typedef {object} Way
 * @property {string} title
 * @property {string} [label] of the figure that it needs
 * @property {string} [help]
 * @property {number} [start]
 * @property {boolean} [usual] whether it is how the study was sized
 * @property {(figure: number) => Api.Extension} extension
 */

/** @param {{study: Api.StudySummary, result: Api.Result, onExtend: (extension: Api.Extension) => Promise<unknown>, onClose: () => void}} props */
export function Extend({ study, result, onExtend, onClose }) {
  const [ways] = useState(() => waysToExtend(study, result));
  const [way, setWay] = useState(() => ways.find(({ usual }) => usual) ?? ways[0]);
  const [text, setText] = useState(String(way?.start ?? ""));
  if (!way) {
    const clone = async () => location.assign(`#/new?from=${study.id}`);
    return html`<${Dialog} title="This selection is complete" action="Clone the study" onAct=${clone} onClose=${onClose}>
      <p>It has reached its guarantee. For a finer one, clone it and lower the difference that matters.</p>
    <//>`;
  }
  const figure = Number(text);
  const act = async () => {
    if (way.label && !(figure > 0 && Number.isFinite(figure)))
      throw new Error(`${way.label}: give a number above 0, without commas.`);
    await onExtend(way.extension(figure));
  };
  /** @param {string} title */
  const pick = (title) => {
    const picked = ways.find((other) => other.title === title) ?? way;
    setWay(picked);
    setText(String(picked.start ?? ""));
  };
  return html`<${Dialog} title="Extend this study" action="Extend the study" onAct=${act} onClose=${onClose}>
    <p class="quiet">Nothing that has run is done again.</p>
    <${SelectField} label="How far" value=${way.title} options=${ways.map(({ title }) => title)} onChange=${pick} />
    ${way.label && html`<${TextField} label=${way.label} help=${way.help} value=${text} onChange=${setText} />`}
  <//>`;
}

/**
 * @param {Api.StudySummary} study
 * @param {Api.Result} result
 * @returns {Way[]}
 */
function waysToExtend({ state, seconds }, { designs, selection, search, precision, steady_state: steady }) {
  const most = designs.reduce((largest, design) => Math.max(largest, design.replications), 0);
  const now = precision && `The goal is now ${precision.relative ? level(precision.goal) : number(precision.goal)}.`;
  const limited = state !== "done" && Boolean(selection ?? precision ?? steady);
  const ways = [
    (state === "cancelled" || state === "stopped") && {
      title: "Carry on to its goal",
      usual: true,
      extension: () => ({}),
    },
    search &&
      !search.listed && {
        title: "Raise the budget of the search",
        label: "Replications for the search, in all",
        help: `The budget is now ${count(search.budget, "replication")}. The search goes on, and its finalists are tested afresh.`,
        usual: true,
        start: 2 * search.budget,
        extension: (/** @type {number} */ budget) => ({ budget: Math.ceil(budget) }),
      },
    !selection &&
      (steady?.method ?? "replications") === "replications" && {
        title: "To a number of replications",
        label: "Replications for each design, in all",
        help: `So far ${count(most, "replication")}.`,
        start: 2 * most || undefined,
        extension: (/** @type {number} */ total) => ({ replications: Math.ceil(total) }),
      },
    !selection && {
      title: "To a precision in per cent",
      label: "Margin of error, in per cent of the estimate",
      help: `Halving the margin takes about four times the work. ${now ?? ""}`,
      usual: precision?.relative === true,
      start: precision?.relative ? 50 * precision.goal : 1,
      extension: (/** @type {number} */ percent) => ({ relative: percent / 100 }),
    },
    !selection && {
      title: "To a precision in the output's units",
      label: "Margin of error",
      help: `Half the width of the confidence interval. ${now ?? ""}`,
      usual: precision?.relative === false,
      start: precision && !precision.relative ? precision.goal / 2 : undefined,
      extension: (/** @type {number} */ absolute) => ({ absolute }),
    },
    limited && {
      title: "With a higher limit on replications",
      label: "Most replications for each design",
      start: 10 * most || undefined,
      extension: (/** @type {number} */ limit) => ({ limit_replications: Math.ceil(limit) }),
    },
    limited &&
      steady && {
        title: "With a higher limit on simulated time",
        label: "Most simulated time for each design",
        extension: (/** @type {number} */ limit) => ({ limit_length: limit }),
      },
    state !== "done" && {
      title: "With a new limit on running time",
      label: "Most minutes, in all",
      start: Math.ceil(seconds / 30) || 1,
      extension: (/** @type {number} */ minutes) => ({ limit_millis: Math.ceil(60_000 * minutes) }),
    },
  ];
  return ways.flatMap((way) => way || []);
}
