import assert from "node:assert/strict";
import { test } from "node:test";
import { parsed, studyAddress } from "../../main/resources/dashboard/server/api.js";

test("addresses are relative, and names in them are escaped", () => {
  assert.equal(studyAddress("7", "design", { name: "a&b=#", view: null }), "api/v1/studies/7/design?name=a%26b%3D%23");
});

test("a seed keeps every digit, and text that looks like one is left alone", () => {
  const name = '{"seed":9007199254740993}';
  const json = `{"name":${JSON.stringify(name)},"seed":9007199254740993,"runs":[{"seed":7}]}`;
  assert.deepEqual(parsed(json), { name, seed: "9007199254740993", runs: [{ seed: 7 }] });
});
