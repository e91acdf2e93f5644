// The gallery of a folder's graphs, with a search box.
import { $, element, showStatus } from "./dom.js";

const POLL_MS = 1500;

// Searching ignores case and accents.
const fold = (text) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

function newCard({ name, description, presets, version }) {
  const [, folder, stem] = name.match(/^(.*\/)?(.*?)(\.\w+)?$/s);
  const image = element("img", { loading: "lazy", alt: "", onerror: () => link.classList.add("broken") });
  image.src = `/_/card?${new URLSearchParams({ graph: name, version })}`;
  const link = element("a", { className: "card", href: `/?${new URLSearchParams({ graph: name })}`, title: description },
    element("figure", {}, image), element("h2", {}, element("span", {}, folder ?? ""), stem), element("p", {}, description));
  return { link, version, words: fold([name, description, ...presets].join(" ")) };
}

export function openGallery() {
  const search = $("#search");
  let cards = new Map();

  function filter() {
    const terms = fold(search.value).split(/\s+/);
    let count = 0;
    for (const { link, words } of cards.values()) {
      link.hidden = !terms.every((term) => words.includes(term));
      if (!link.hidden) count++;
    }
    $("#no-cards").hidden = count > 0;
    showStatus("ready", `${count < cards.size ? `${count} of ` : ""}${cards.size} graph${cards.size === 1 ? "" : "s"}`);
  }

  function show(listed) {
    const before = cards;
    cards = new Map(listed.map((entry) => [entry.name, before.get(entry.name)?.version === entry.version ? before.get(entry.name) : newCard(entry)]));
    const links = [...cards.values()].map(({ link }) => link), grid = $("#cards");
    if (links.length !== grid.children.length || links.some((link, i) => link !== grid.children[i])) grid.replaceChildren(...links);
    filter();
  }

  async function poll() {
    const began = performance.now();
    try {
      if (!document.hidden) show(await (await fetch("/_/gallery")).json());
    } catch {
      showStatus("offline", "The preview has stopped");
    }
    setTimeout(poll, Math.max(POLL_MS, 5 * (performance.now() - began))); // a huge folder is scanned less often
  }

  $("#gallery").hidden = search.hidden = false;
  search.oninput = filter;
  search.onkeydown = (event) => event.key === "Enter" && $(".card:not([hidden])")?.click();
  search.focus();
  poll();
}
