// Opens the workbench for a graph, or the gallery for a folder.
import { $ } from "./dom.js";

const start = await (await fetch("/_/start")).json();
const inFolder = start.settings.graph === "";
if (inFolder) start.settings.graph = new URLSearchParams(location.search).get("graph") ?? "";

const title = start.settings.graph || start.folder;
document.title = `${title} · texgraph`;
$("#title").textContent = title;

if (start.settings.graph === "") {
  (await import("./gallery.js")).openGallery();
} else {
  $("#folder").textContent = start.folder;
  $("#folder").hidden = !inFolder;
  (await import("./workbench.js")).openWorkbench(start);
}
