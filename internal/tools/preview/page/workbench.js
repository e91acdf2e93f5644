// Joins the feed to the panes and the panel.
import { openDiagram } from "./diagram.js";
import { $, element, showStatus, showTabs } from "./dom.js";
import { openFeed } from "./feed.js";
import { openFlat } from "./flat.js";
import { showInspector } from "./inspector.js";
import { openLit } from "./lit.js";
import { openPanel } from "./panel.js";
import { newPictures, pasteBand } from "./pictures.js";

export function openWorkbench({ settings, defaults, shapes }) {
  $("#workbench").hidden = false;
  let graph = null, outputs = [], nodePicture = null, arriving = null, errors = 0;
  let flatId = "", field = "", inspectedId = ""; // ids are those of the diagram's boxes
  const held = { outputs: "", node: "" };

  const showLit = openLit(shapes), showFlat = openFlat();
  const panel = openPanel(settings, defaults, ask);
  const diagram = openDiagram({ choose, toggled: ask });

  const outputId = (picture) => `output:${picture.name}`;
  const chosenNode = () => (flatId.startsWith("node:") ? flatId.slice("node:".length) + (field && `.${field}`) : "");

  function ask(atOnce) {
    showStatus("working", "Rendering");
    renew(atOnce);
  }

  function choose(id, chosenField = "") {
    const before = chosenNode();
    inspectedId = id;
    if (!id.startsWith("param:")) [flatId, field] = [id, chosenField];
    else panel.reveal(id.slice("param:".length));
    showChoice();
    if (chosenNode() !== before) {
      showBlank("");
      ask();
    }
  }

  function showChoice() {
    if (!graph) return;
    if (!graph.lines[flatId]) {
      [flatId, field] = [outputs[0] ? outputId(outputs[0]) : "", ""];
      showBlank("");
    }
    const tabs = outputs.map((picture) => [outputId(picture), picture.name]);
    showTabs($("#maps"), chosenNode() ? [...tabs, [flatId, chosenNode()]] : tabs, flatId, choose);
    const picture = chosenNode() === nodePicture?.node ? nodePicture : outputs.find((p) => outputId(p) === flatId);
    if (picture) showFlat(picture);
    diagram.highlight(inspectedId);
    showInspector(settings.graph, graph, inspectedId, field, (name) => choose(inspectedId, name));
  }

  function showBlank(reason) {
    Object.assign($("#blank"), { textContent: reason, hidden: !reason });
  }

  function showProblems(problems) {
    errors = problems.filter(({ warning }) => !warning).length;
    $("#problems").hidden = problems.length === 0;
    $("#problems").replaceChildren(...problems.map(({ warning, text }) => {
      const [message, ...rest] = text.split("\n");
      return element("details", { className: warning ? "warning" : "", open: !warning },
        element("summary", {}, message), element("pre", {}, rest.join("\n")));
    }));
    panel.showBroken(errors > 0);
  }

  function showDone() {
    if (errors > 0 && chosenNode() && chosenNode() !== nodePicture?.node) showBlank("This node will be shown once the errors are mended.");
    if (errors > 0) showStatus("broken", errors === 1 ? "1 error" : `${errors} errors`);
    else showStatus("ready", `${outputs[0].width} × ${outputs[0].height}`);
  }

  const renew = openFeed(() => ({ ...settings, node: chosenNode(), diagram: diagram.isVisible(), held }), {
    begin() {
      arriving = null;
      showStatus("working", "Rendering");
      panel.showOnline();
    },
    graph(latest) {
      graph = latest;
      $("#description").textContent = $("#description").title = [graph.description, ...graph.tags].filter(Boolean).join(" · ");
      panel.showGraph(graph);
      if (field && graph.fields[flatId]?.includes(field) === false) choose(flatId); // an edit has taken it away
      showChoice();
    },
    pictures: (set) => { arriving = newPictures(set); },
    band: ({ picture, y }, payload) => pasteBand(arriving[picture], y, payload),
    show(key) {
      if (arriving?.[0].node) {
        [nodePicture, held.node] = [arriving[0], key];
        showBlank("");
      } else if (arriving) {
        [outputs, held.outputs] = [arriving, key];
        showLit(outputs);
      }
      arriving = null;
      showChoice();
    },
    blank(reason) {
      [arriving, held.node] = [null, ""];
      showBlank(reason);
    },
    problems: showProblems,
    diagram: (_, payload) => diagram.show(new TextDecoder().decode(payload)),
    steps: panel.showSteps,
    done: showDone,
    refused(text) {
      showProblems([{ warning: false, text }]);
      showDone();
    },
    offline: () => showStatus("offline", "The preview has stopped"),
  });
}
