import { count, level, number, whole } from "../figures/numbers.js";
import { Card, Terms } from "../ui/blocks.js";
import { html } from "../ui/html.js";
import { Table } from "../ui/table.js";
import { effect, techniqueName } from "./savings.js";

/** @type {import("../ui/table.js").Column<Api.SamplingTrial>[]} */
const TRIALS = [
  {
    title: "Sampling",
    cell: ({ scheme, group }) => `${techniqueName(scheme)}${group > 1 ? `, in groups of ${group}` : ""}`,
  },
  { title: "Replications", kind: "number", cell: ({ replications }) => whole(replications) },
  { title: "Effect", kind: "number", cell: ({ factor }) => effect(factor) },
];

/** @param {Api.Result} result */
export function Methods(result) {
  const { sampling, steady_state: steady } = result;
  return html`<${Card} title="Methods" about="The same study and seed give the same figures, on any machines.">
    <${Terms} terms=${terms(result)} />
    ${Boolean(steady?.steps.length) && html`<h3>What the steady-state procedure did</h3><ol class="steps">${steady?.steps.map((step) => html`<li>${step}</li>`)}</ol>`}
    ${Boolean(sampling?.trials.length) && html`<h3>What the pilot tried</h3><${Table} label="Sampling trials" columns=${TRIALS} rows=${sampling?.trials} />`}
  <//>`;
}

/**
 * @param {Api.Result} result
 * @returns {[string, Ui.Children][]}
 */
function terms({
  model,
  seed,
  confidence,
  designs,
  sampling,
  selection,
  precision,
  steady_state: steady,
  digest,
  run,
}) {
  const estimators = new Set(
    designs.flatMap(({ outputs }) => Object.values(outputs).flatMap(({ method }) => method ?? [])),
  );
  return [
    ["Model", model],
    ["Seed", String(seed)],
    ["Confidence", level(confidence)],
    ["Estimators", [...estimators].join(", ")],
    ["Sampling", sampling && `${sampling.scheme}${sampling.group > 1 ? `, in groups of ${sampling.group}` : ""}`],
    [
      "Pairing",
      sampling &&
        designs.length > 1 &&
        (sampling.common_random_numbers ? "common random numbers" : "none: each design has its own random numbers"),
    ],
    [
      "Selection",
      selection &&
        `${selection.procedure} on ${selection.output}, within ${number(selection.delta)} with probability ${level(selection.probability)}`,
    ],
    [
      "Precision",
      precision &&
        `a half-width of ${precision.relative ? level(precision.goal) : number(precision.goal)} on the ${precision.of}`,
    ],
    [
      "Steady state",
      steady &&
        `${steady.method}, ${count(steady.runs, "run")}${steady.length === null ? "" : ` of length ${number(steady.length)}`}`,
    ],
    [
      "Warm-up",
      steady?.warmup != null && `${number(steady.warmup)}${steady.automatic_warmup ? ", chosen automatically" : ""}`,
    ],
    ["Workers", run?.workers.join(", ")],
    ["Version", run && `repfarm ${run.version}`],
    ["Digest", digest && html`<code>${digest}</code>`],
  ];
}
