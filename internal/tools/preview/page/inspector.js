// Shows where the chosen param, node or output stands in the file.
import { $, element, showChildren, showTabs } from "./dom.js";
import { excerptOf } from "./excerpt.js";

let shown = "";

// The id is a box's, or empty. Fields are those of a node, of which one is chosen.
export function showInspector(file, graph, id, field, chooseField) {
  const span = graph.spans[id];
  $("#inspector").hidden = !span;
  if (!span) return;
  const lines = excerptOf(graph.source, span), signature = JSON.stringify([span, lines]);
  if (signature !== shown) { // else text that is being selected would be lost
    shown = signature;
    $("#inspector h2").textContent = `${file}:${span.line}`;
    showChildren($("#inspector pre"), lines.map(({ number, text, comment }) => {
      const row = element("div", { className: comment ? "comment" : "" }, text);
      row.dataset.line = number;
      return row;
    }));
  }
  const fields = graph.fields[id] ?? [];
  showTabs($("#fields"), fields.map((name) => [name, name]), field || fields[0], chooseField);
}
