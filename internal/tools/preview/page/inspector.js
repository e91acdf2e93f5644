// Shows where the chosen param, node or output stands in the file.
import { $, element, showTabs } from "./dom.js";

const MOST_LINES = 60;

const indentOf = (line) => line.search(/\S/);
const isComment = (line) => line.trimStart().startsWith("#");

// Returns the numbers of an entry's lines, with the comments just above it.
function entryAt(lines, number) {
  const indent = indentOf(lines[number - 1]);
  let first = number, last = number;
  while (first > 1 && number - first < MOST_LINES && isComment(lines[first - 2]) && indentOf(lines[first - 2]) === indent) first--;
  while (last < lines.length && last - number < MOST_LINES && indentOf(lines[last]) > indent) last++;
  return Array.from({ length: last - first + 1 }, (_, i) => first + i);
}

// The id is a box's, or empty. Fields are those of a node, of which one is chosen.
export function showInspector(file, graph, id, field, chooseField) {
  const number = graph.lines[id];
  $("#inspector").hidden = !number;
  if (!number) return;
  const lines = graph.source.split("\n"), indent = indentOf(lines[number - 1]);
  $("#inspector h2").textContent = `${file}:${number}`;
  $("#inspector pre").replaceChildren(...entryAt(lines, number).map((n) => {
    const row = element("div", { className: isComment(lines[n - 1]) ? "comment" : "" }, lines[n - 1].slice(indent, indent + 1000));
    row.dataset.line = n;
    return row;
  }));
  const fields = graph.fields[id] ?? [];
  showTabs($("#fields"), fields.map((name) => [name, name]), field || fields[0], chooseField);
}
