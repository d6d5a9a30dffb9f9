import assert from "node:assert/strict";
import { test } from "node:test";
import { StudyText } from "../../main/resources/dashboard/create/study-text.js";
import * as values from "../../main/resources/dashboard/create/values.js";

test("a change keeps the comments, the order and every digit of the seed", () => {
  const before = "# Why\nmodel: clinic\nseed: 9007199254740993\nselect:\n  delta: 0.25 # minutes\n  goal: min\n";
  assert.equal(new StudyText(before).with(["select", "delta"], 0.5).text, before.replace("0.25", "0.5"));
});

test("a key can be set beneath one that is absent, empty or a plain value", () => {
  const study = new StudyText("designs:\n  a:\nsampling: sobol\n")
    .with(["designs", "a", "k"], 1)
    .with(["sampling", "group"], 8)
    .with(["limits", "time"], "8h");
  assert.equal(study.text, "designs:\n  a: {k: 1}\nsampling: {group: 8}\nlimits: {time: 8h}\n");
});

test("clearing the last parameter removes its section, but clearing a design's leaves the design", () => {
  const study = new StudyText("parameters: {k: 1}\ndesigns:\n  a: {k: 2}\n");
  assert.equal(
    study.with(["parameters", "k"], undefined).with(["designs", "a", "k"], undefined).text,
    "designs:\n  a: {}\n",
  );
});

test("names stay text and keep their place, whatever they look like", () => {
  for (const name of ["10", "no", "a: b", "<img src=x onerror=alert(1)>", "#1", "__proto__", "null", "*x"]) {
    const study = new StudyText("designs:\n  z: {k: 1}\n  b: {k: 2}\n  1: {}\n")
      .renamed(["designs", "b"], name)
      .with(["name"], name);
    assert.deepEqual(study.keys(["designs"]), ["z", name, "1"]);
    assert.equal(study.get(["designs", name, "k"]), 2n);
    assert.equal(study.get(["name"]), name);
  }
});

test("changing one design does not change another that was its alias", () => {
  const study = new StudyText("designs:\n  a: &same {k: 1}\n  b: *same\n").with(["designs", "a", "k"], 2);
  assert.deepEqual(
    ["a", "b"].map((name) => study.get(["designs", name, "k"])),
    [2n, 1n],
  );
});

test("text that is not a mapping in good YAML is unreadable, and throws nothing", () => {
  for (const text of ["", "a: [1", "- 1", "a: 1\na: 2", "a: *nowhere"])
    assert.equal(new StudyText(text).readable, false, text);
});

test("what is typed takes the parameter's type, and what fits none stays as it was typed", () => {
  assert.deepEqual(
    ["3", " 0.5", "1e3", "true", "3,5", "0x10", " "].map((text) => values.typed(text)),
    [3n, 0.5, 1000, true, "3,5", "0x10", undefined],
  );
  assert.equal(values.typed("3", "text"), "3");
  assert.deepEqual(values.typed("1, 2.5", "numbers"), [1n, 2.5]);
});

test("a grid takes a list or a range, and shows it again as it was meant", () => {
  for (const text of ["2, 3, 4", "4 to 6 step 0.2", "[1, 2], [3, 4]"]) {
    const study = new StudyText("model: m").with(["grid", "k"], values.typedValues(text));
    assert.equal(values.shownValues(study.get(["grid", "k"])), text);
  }
});

test("percentages carry no rounding noise either way", () => {
  assert.equal(values.typedPercent("99.9%"), 0.999);
  assert.equal(values.shownPercent(0.07), "7");
});

test("a command's arguments survive being shown and typed again", () => {
  const words = ["./sim", "two words", 'say "hi"', "", "{seed}"];
  assert.deepEqual(values.typedCommand(values.shownCommand(words)), words);
});

test("a list's items are changed in place, and the list goes with its last", () => {
  const list = ["select", "subject_to"];
  const one = "select:\n  subject_to:\n    - {output: wait, at_most: 2} # minutes\n";
  const two = new StudyText(one).withItem(list, { output: "lost", at_most: null }).with([...list, "1", "at_most"], 0.1);
  assert.equal(two.text, `${one}    - {output: lost, at_most: 0.1}\n`);
  assert.equal(two.withoutItem(list, 1).text, one);
  assert.equal(two.withoutItem(list, 0).withoutItem(list, 0).get(list), undefined);
  assert.deepEqual(
    new StudyText("search: {where: a < b}").withItem(["search", "where"], "b < 9").get(["search", "where"]),
    ["a < b", "b < 9"],
  );
});

test("a search's range has whole steps unless it is said or seen to be continuous", () => {
  const shown = (/** @type {string} */ text) =>
    values.shownSpan(new StudyText("a: 1").with(["a"], values.typedSpan(text)).get(["a"]));
  assert.deepEqual(["2 to 9", "0 to 4 step any", "0.5 to 2", "first, last"].map(shown), [
    "2 to 9 step 1",
    "0 to 4 step any",
    "0.5 to 2 step any",
    "first, last",
  ]);
});
