// Small helpers for the page's elements. Text only ever enters as text, never as markup.

export const $ = (selector) => document.querySelector(selector);

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// Gives a parent these children. It moves only those that are out of place, as a move takes the focus away.
export function showChildren(parent, children) {
  const wanted = new Set(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = next.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

// Fills a row with buttons, of which the chosen one is pressed. Each tab is [value, label].
export function showTabs(row, tabs, chosen, choose) {
  const signature = JSON.stringify(tabs);
  if (row.dataset.tabs !== signature) { // else a click that is under way would be lost
    row.dataset.tabs = signature;
    row.replaceChildren(...tabs.map(([value, label]) => element("button", { value }, label)));
  }
  tabs.forEach(([value], i) => {
    row.children[i].ariaPressed = String(value === chosen);
    row.children[i].onclick = () => choose(value);
  });
}

// Fills a menu. Each entry is [value, label].
export function showMenu(menu, entries, chosen) {
  const signature = JSON.stringify(entries);
  if (menu.dataset.entries !== signature) {
    menu.dataset.entries = signature;
    menu.replaceChildren(...entries.map(([value, label]) => new Option(label, value)));
  }
  menu.value = chosen;
}

// The state is working, ready, broken or offline.
export function showStatus(state, text) {
  document.body.dataset.state = state;
  $("#status").textContent = text;
}

export const clamp = (x, low, high) => Math.min(Math.max(x, low), high);
