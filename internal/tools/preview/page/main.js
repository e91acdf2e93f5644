// Opens the workbench for a graph, or the gallery for a folder.
import { $ } from "./dom.js";

const graph = new URLSearchParams(location.search).get("graph") ?? "";
const start = await (await fetch(`/_/start?${new URLSearchParams({ graph })}`)).json();
const inFolder = start.settings.graph === "";
if (inFolder) start.settings.graph = graph;

const title = start.settings.graph || start.folder;
document.title = `${title} · texgraph`;
$("#title").textContent = title;

if (start.settings.graph === "") {
  (await import("./gallery.js")).openGallery(start.folder);
} else {
  $("#folder").textContent = start.folder;
  $("#folder").hidden = !inFolder;
  (await import("./workbench.js")).openWorkbench(start);
}
