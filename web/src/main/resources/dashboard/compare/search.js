import { ChartCard } from "../charts/chart.js";
import { PLAIN } from "../charts/marks.js";
import { axis, curve, dot, drawn, line, outputAxis } from "../charts/parts.js";
import { inSentence, optionsOf } from "../figures/labels.js";
import { count, number, whole } from "../figures/numbers.js";
import { SelectField } from "../ui/fields.js";
import { html } from "../ui/html.js";
import { choose, chosen } from "../ui/route.js";

/** @typedef {import("./compare.js").View & {search: Api.Search}} Searched */

const HEIGHT = 280;
const MARK = { ...PLAIN, colour: "--clear" };

/**
 * A search closing in, round by round.
 * @param {import("./compare.js").View} view
 */
export function Search(view) {
  const { search } = view.result;
  if (!search?.rounds.length) return null;
  return html`<div class="columns"><${Best} search=${search} ...${view} /><${Ranges} search=${search} ...${view} /></div>`;
}

/** @param {Searched} view */
function Best({ result, search }) {
  const output = result.selection?.output ?? "";
  const rounds = search.rounds.flatMap((round) => (round.value === null ? [] : [{ ...round, value: round.value }]));
  const draw = () => ({
    height: HEIGHT,
    xAxis: roundAxis(),
    yAxis: outputAxis(result, output, { boundaryGap: ["6%", "6%"] }),
    series: [
      curve(
        rounds.map(({ round, value }) => [round, value]),
        MARK.colour,
      ),
      drawn(
        rounds,
        ({ round, value }) => [round, value, round, value],
        ({ round, value, meeting }, at) => [dot(at(round, value), MARK, 8, meeting === 0)],
        ({ round, best, designs, replications }) => [
          `Round ${round}`,
          best,
          `${count(designs, "design")}, ${count(replications, "replication")} each`,
        ],
      ),
    ],
  });
  const hollow = rounds.some(({ meeting }) => meeting === 0) ? " In a hollow round no design met the constraints." : "";
  return html`<${ChartCard} title="The best of each round" plot=${{ draw, inputs: [search] }} provisional=${result.provisional}
    about="${count(search.tried, "design")} tried, with ${whole(search.spent)} of ${count(search.budget, "replication")}. A round's best was chosen for looking best, so its figure is optimistic.${hollow}" />`;
}

/** @param {Searched} view */
function Ranges({ result, search, query }) {
  const names = Object.keys(search.rounds[0].tried);
  if (names.length === 0) return null;
  const name = chosen(query, "searched", names);
  const spans = search.rounds.flatMap(({ round, tried }) => (tried[name] ? [{ round, ...tried[name] }] : []));
  const draw = () => ({
    height: HEIGHT - (names.length > 1 ? 70 : 0),
    xAxis: roundAxis(),
    yAxis: outputAxis(result, name),
    series: [
      drawn(
        spans,
        ({ round, low, high }) => [round, low, round, high],
        ({ round, low, high }, at) => [line(at(round, low), at(round, high), MARK.colour, { lineWidth: 5 })],
        ({ round, low, high }) => [`Round ${round}`, `${number(low)} to ${number(high)}`],
      ),
    ],
  });
  const choice = html`<${SelectField} label="Parameter" value=${name} options=${optionsOf(result, names)}
    onChange=${(/** @type {string} */ searched) => choose({ searched })} />`;
  return html`<${ChartCard} title="The search closing in" about="The values of ${inSentence(result, name)} that each round tried."
    plot=${{ draw, inputs: [search, name] }} provisional=${result.provisional} controls=${names.length > 1 && choice} />`;
}

function roundAxis() {
  return axis("Round", { minInterval: 1, min: 0, splitLine: { show: false } });
}
