// Serves BenchmarkSaveToFirstPicture. For each address on its input, it prints the time at which
// the page has come to rest, and then the time at which it has next told WebGL to draw.
import { createInterface } from "node:readline";
import { closeBrowser, newTab } from "./browser.mjs";

let tab;
for await (const url of createInterface(process.stdin)) {
  tab ??= await newTab({ litSize: [48, 48] });
  await tab.open(url);
  await tab.settle();
  await tab.screenshot("#lit canvas"); // waits for the drawing to end
  await tab.page.evaluate(() => {
    window.drawn = new Promise((resolve) => {
      new MutationObserver(() => requestAnimationFrame(() => resolve(Date.now())))
        .observe(document.querySelector("#flat canvas"), { attributeFilter: ["aria-busy"] });
    });
  });
  console.log(String(Date.now()));
  console.log(String(await tab.page.evaluate(() => window.drawn)));
}
await closeBrowser();
