// The page's logic, which needs no browser.
import assert from "node:assert/strict";
import { test } from "node:test";
import { fileOf } from "../page/draft.js";
import { Editor } from "../page/editor.js";
import { excerptOf } from "../page/excerpt.js";
import { commandOf } from "../page/keys.js";
import { readColor, readNumber, readSeed, same } from "../page/values.js";

function reads(read, values, refused) {
  for (const [typed, value] of Object.entries(values)) assert.deepEqual(read(typed), { value }, typed);
  for (const typed of refused) assert.ok(read(typed).problem && !read(typed).value, typed);
}

test("typed text gives the value that was meant, or a problem", () => {
  reads(readNumber, {
    "0,5": "0.5", ",5": "0.5", "-.5": "-0.5", "+05": "5", "0": "0", "00": "0", "5.": "5", "0,125": "0.125", "1.125": "1.125", "12,25": "12.25",
    "− 0.5": "-0.5", "\u00a00.5\u200b": "0.5", "０．５": "0.5", "1e-3": "1e-3", "1,5e3": "1.5e3", "1234,567": "1234.567", "100": "100",
    "1 000": "1000", "1\u202f000,5": "1000.5", "1’000": "1000", "1,000,000": "1000000", "1.000.000": "1000000", "1,000.5": "1000.5", "1.000,5": "1000.5",
  }, ["", "-", ".", "1,000", "0 5", "0, 5", "1,2,3", "1.000.5", "1,000,5", "5%", "1/2", "2²", "0x10", "1e39", "Infinity", "NaN", "u"]);
  reads(readSeed, { "123456789": "123456789", "-0,5": "-0.5" }, ["12345678901234567", "x"]);
  reads(readColor, { "#123": "#123", "fa0": "#fa0", " 808080 ": "#808080", "0xFF8800": "#FF8800", '"#ff880080"': "#ff880080" },
    ["", "123", "1", "0.5", "1234", "#12345", "red", "255, 128, 0", "#ggg"]);
  assert.ok(same("0.50", ".5") && same("#FA0", "#ffaa00") && same("no", "false") && same("[1,2.0]", "[1, 2]") && !same("[1]", "1"));
});

test("shortcuts work with Caps Lock and on other layouts", () => {
  for (const [key, code, command] of [["S", "KeyS", "save"], ["ы", "KeyS", "save"], ["z", "KeyY", "undo"], ["y", "KeyZ", "redo"], ["o", "KeyS", undefined]]) {
    assert.equal(commandOf({ key, code, ctrlKey: true }), command);
  }
  assert.equal(commandOf({ key: "ś", code: "KeyS", ctrlKey: true, altKey: true }), undefined);
});

test("an entry that shares its line is cut out by characters", () => {
  assert.deepEqual(excerptOf("# all\nnodes: {é🌳: 1, b: u + 1, c: 2}", { line: 2, column: 16, endLine: 2, endColumn: 24 }),
    [{ number: 2, text: "b: u + 1", comment: false }]);
});

// The twin is a plain record of each param's latest word, from the panel or from the disk.
test("in any order of events, the latest word on a param stands or a notice names it", () => {
  const names = ["a", "b", "c"], presets = [{ name: "p", values: { a: "101", b: "102" } }, { name: "q", values: { b: "103" } }];
  let state = 1, fresh = 1000;
  const pick = (list) => list[(state = state * 48271 % 2147483647) % list.length];
  for (let round = 0; round < 200; round++) {
    const disk = { a: "1", b: "2", c: "3" }, editor = new Editor({ preset: "", set: {}, seed: null });
    const read = () => editor.follow(fileOf({ seed: 0, presets, controls: names.map((name) => ({ name, default: disk[name], choices: null })) }));
    const typed = new Map();
    const lose = (name) => {
      if (typed.has(name)) assert.ok(editor.notices.join().includes(`${name} (${typed.get(name)})`), `${name} is lost in silence`);
      typed.delete(name);
    };
    read();
    for (let step = 0; step < 30; step++) {
      const name = pick(names), before = editor.values;
      pick([
        () => editor.set(name, typed.set(name, String(fresh++)).get(name)),
        () => {
          disk[name] = String(fresh++);
          read();
          lose(name);
          assert.deepEqual(editor.values, before.set(name, disk[name]));
        },
        () => {
          const preset = pick(presets);
          editor.choosePreset(preset.name);
          Object.keys(preset.values).forEach(lose);
          editor.travel("undo");
          assert.deepEqual(editor.values, before);
          editor.travel("redo");
        },
        () => {
          editor.revert();
          names.forEach(lose);
        },
        () => {
          const { unsaved, settings } = editor, late = String(fresh++);
          editor.set(name, late);
          Object.assign(disk, Object.fromEntries(unsaved));
          editor.noteSaved(unsaved, settings.preset, "");
          read();
          assert.deepEqual([...editor.unsaved], [[name, late]]);
          editor.travel("undo");
          assert.deepEqual(editor.values, before);
          editor.travel("redo");
          typed.clear();
          typed.set(name, late);
        },
      ])();
      for (const [name, value] of typed) assert.equal(editor.values.get(name), value);
    }
  }
});

test("Undo is promised only where it works, and names a value that it cannot bring back", () => {
  const editor = new Editor({ preset: "", set: {}, seed: null });
  const read = (path, choices) => editor.follow(fileOf({
    seed: 0, presets: [{ name: "p", values: { path: "new.png" } }], controls: [{ name: "k", default: "1", choices: null }, { name: "path", default: path, choices }],
  }));
  read("old.png", ["old.png", "new.png"]);
  editor.set("k", "2");
  editor.revert();
  editor.choosePreset("p");
  editor.revert();
  assert.deepEqual(editor.notices, ["Revert dropped your k (2)."]);

  editor.choosePreset("p");
  editor.noteSaved(editor.unsaved, "p", "");
  read("new.png", ["new.png"]);
  editor.travel("undo");
  assert.deepEqual(editor.notices, ["The file has no place for your path (old.png)."]);
});
