// The gallery of a folder's graphs, with a search box.
import { $, element, showChildren, showStatus } from "./dom.js";
import { takesText } from "./keys.js";
import { indexOf, search } from "./search.js";

const POLL_MS = 1500;
const BROKEN = 422;

function newCard(entry) {
  const { name, description, tags, version } = entry;
  const [, folder, stem] = name.match(/^(.*\/)?(.*?)(\.\w+)?$/s);
  const image = element("img", { loading: "lazy", alt: "", onerror: explain });
  image.src = `/_/card?${new URLSearchParams({ graph: name, version })}`;
  const link = element("a", { className: "card", href: `/?${new URLSearchParams({ graph: name })}`, title: description },
    element("figure", {}, image), element("h2", {}, element("span", {}, folder ?? ""), stem), element("p", {}, description),
    element("p", { className: "tags" }, tags.join(" · ")));
  const card = { link, version, index: indexOf(entry) };

  // A picture also fails when the server has stopped. That card is made anew when it answers again.
  async function explain() {
    const response = await fetch(image.src).catch(() => null);
    if (response?.status !== BROKEN) return card.version = null;
    link.classList.add("broken");
    link.title = (await response.text()).split("\n")[0];
  }
  return card;
}

// Returns the search and the scroll with which the gallery was left, if the user is coming back to it.
function placeLeft() {
  const returning = performance.getEntriesByType("navigation")[0]?.type !== "navigate" || document.referrer.startsWith(`${location.origin}/?`);
  return (returning && JSON.parse(sessionStorage.getItem("gallery"))) || { query: "", scroll: 0 };
}

export function openGallery(folder) {
  const box = $("#search"), pane = $("#gallery");
  let cards = new Map(), stopped = false;
  let place = placeLeft(); // null once it has been returned to

  function filter() {
    const all = [...cards.values()], found = new Set(search(all, box.value)), count = found.size;
    for (const card of all) card.link.hidden = !found.has(card);
    showChildren($("#cards"), [...new Set([...found, ...all])].map(({ link }) => link));
    $("#no-cards").hidden = count > 0;
    if (!stopped) showStatus("ready", `${count < cards.size ? `${count} of ` : ""}${cards.size} graph${cards.size === 1 ? "" : "s"}`);
  }

  function show(listed) {
    const before = cards;
    stopped = false;
    cards = new Map(listed.map((entry) => [entry.name, before.get(entry.name)?.version === entry.version ? before.get(entry.name) : newCard(entry)]));
    filter();
    if (place) pane.scrollTop = place.scroll;
    place = null;
  }

  async function refresh() {
    const start = await (await fetch("/_/start")).json();
    if (start.folder !== folder || start.settings.graph !== "") location.reload(); // another preview has taken the port
    else show(await (await fetch("/_/gallery")).json());
  }

  async function poll() {
    const began = performance.now();
    try {
      if (!document.hidden) await refresh();
    } catch {
      stopped = true;
      showStatus("offline", "The preview has stopped");
    }
    setTimeout(poll, Math.max(POLL_MS, 5 * (performance.now() - began))); // a huge folder is scanned less often
  }

  pane.hidden = box.hidden = false;
  box.value = place.query;
  box.oninput = () => {
    if (place) place.scroll = 0;
    else filter();
    pane.scrollTop = 0;
  };
  box.onkeydown = (event) => {
    if (event.key === "Enter" && !event.isComposing) $(".card:not([hidden])")?.click();
  };
  addEventListener("keydown", (event) => {
    if (takesText(event.target) || !/^\S$/u.test(event.key) || event.ctrlKey || event.metaKey) return;
    if (event.key === "/") event.preventDefault();
    box.focus(); // and the letter lands there
    box.select();
  });
  addEventListener("pagehide", () => sessionStorage.setItem("gallery", JSON.stringify(place ?? { query: box.value, scroll: pane.scrollTop })));
  box.focus();
  box.select();
  poll();
}
