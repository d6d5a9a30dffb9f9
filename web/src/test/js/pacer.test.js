import assert from "node:assert/strict";
import { test } from "node:test";
import { Pacer } from "../../main/resources/dashboard/server/pacer.js";

test("a burst of demands during a run leads to one more run, which sees the last of them", async () => {
  const seen = [];
  let version = 0;
  const pacer = new Pacer(async () => seen.push(version), 1);
  const finished = pacer.demand();
  while (version < 100) {
    version++;
    pacer.demand();
  }
  await finished;
  assert.deepEqual(seen, [0, 100]);
});

test("a cancelled demand does not run", async () => {
  let runs = 0;
  const pacer = new Pacer(async () => runs++, 1);
  const finished = pacer.demand();
  pacer.demand();
  pacer.cancel();
  await finished;
  assert.equal(runs, 1);
});
