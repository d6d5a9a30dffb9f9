import assert from "node:assert/strict";
import { test } from "node:test";
import { ellipse, thinned, undominated, variedParameters } from "../../main/resources/dashboard/figures/designs.js";
import { count, number, share } from "../../main/resources/dashboard/figures/numbers.js";
import { duration } from "../../main/resources/dashboard/figures/times.js";
import { cronOf, cronWords } from "../../main/resources/dashboard/schedules/cron.js";

test("what is unknown never reads as zero, nor zero as negative", () => {
  assert.equal(number(null), "–");
  assert.equal(number(-0), "0");
});

test("a share short of the whole is never shown as 100%", () => {
  assert.deepEqual([0.5, 0.9999, 1].map(share), ["50%", "over 99%", "100%"]);
});

test("counts and durations read as people write them", () => {
  assert.deepEqual(
    [count(1, "study"), count(2000, "study"), count(3, "batch")],
    ["1 study", "2,000 studies", "3 batches"],
  );
  assert.deepEqual([0.2, 59.6, 3600, 5400].map(duration), ["under 1 s", "1 min", "1 h", "1 h 30 min"]);
});

test("the undominated points are those that a search of all pairs leaves", () => {
  let state = 1;
  const draw = () => (state = (48271 * state) % 2147483647) % 6;
  for (let trial = 0; trial < 200; trial++) {
    const points = Array.from({ length: 12 }, () => ({ x: draw(), y: draw() }));
    const beaten = (p) => points.some((q) => q.x <= p.x && q.y <= p.y && (q.x < p.x || q.y < p.y));
    const front = undominated(points);
    for (const point of points) assert.equal(front.includes(point), !beaten(point));
  }
});

test("the outline of a joint region lies where its quadratic form equals the bound", () => {
  const joint = {
    outputs: ["a", "b", "c"],
    centre: [1, 9, 2],
    covariance: [
      [4, 0, 3],
      [0, 1, 0],
      [3, 0, 9],
    ],
    bound: 6,
  };
  for (const [x, y] of ellipse(joint, "a", "c")) {
    const form = (9 * (x - 1) ** 2 - 6 * (x - 1) * (y - 2) + 4 * (y - 2) ** 2) / 27;
    assert.ok(Math.abs(form - 6) < 1e-9);
  }
  assert.equal(ellipse({ ...joint, centre: [null, 9, 2] }, "a", "c"), null);
});

test("only parameters that differ are varied, in the order of their values", () => {
  const designs = [10, 9, 10].map((servers) => ({ parameters: { servers, gap: 1 } }));
  assert.deepEqual(variedParameters(designs), [{ name: "servers", values: [9, 10], numeric: true }]);
});

test("thinning keeps both ends", () => {
  assert.deepEqual(thinned([0, 1, 2, 3, 4, 5, 6], 3), [0, 3, 6]);
});

test("plain cron expressions are put in words, and no others", () => {
  assert.equal(cronOf("1-5", "02:05"), "5 2 * * 1-5");
  assert.equal(cronWords("5 2 * * 1-5"), "Monday to Friday at 02:05");
  assert.equal(cronWords("0 22 * * 7"), "Every Sunday at 22:00");
  assert.equal(cronWords("0 2 1 * *"), "By the cron expression 0 2 1 * *");
});
