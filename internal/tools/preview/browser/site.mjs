// Files in a temporary folder, and the real program, which TEXGRAPH names, at work on them.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { createInterface } from "node:readline";
import { newTab } from "./browser.mjs";

export const material = (name) => fs.readFileSync(new URL(`../../../../graphs/materials/${name}.yaml`, import.meta.url), "utf8");

// The options of a test that only a full run has time for.
export const STRICT = { skip: !process.env.TEXGRAPH_STRICT && "set TEXGRAPH_STRICT=1 to run it" };

// A tiny graph of one value.
export const level = (value) => `texgraph: 1\nsize: 8\noutputs:\n  out: ${value}\n`;

export function newSite(t) {
  const site = new Site();
  t.after(async () => {
    await site.stop();
    fs.rmSync(site.folder, { recursive: true });
  });
  return site;
}

// Starts `texgraph preview ARGS` on some files, and opens its page. An error on the page fails the test.
export async function visit(t, files, args = ["g.yaml"], options = {}) {
  const site = newSite(t), tab = await newTab(options);
  t.after(async () => {
    await tab.page.context().close();
    assert.deepEqual(tab.errors, []);
  });
  for (const [name, text] of Object.entries(files)) site.write(name, text);
  await site.start(...args);
  await tab.open(site.url);
  return { site, tab };
}

class Site {
  folder = fs.mkdtempSync(path.join(tmpdir(), "texgraph-"));

  path(name) { return path.join(this.folder, name); }
  read(name = "g.yaml") { return fs.readFileSync(this.path(name), "utf8"); }

  // Saves as many editors do: to another name, which is then renamed.
  write(name, text) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(`${name}~`), text);
    fs.renameSync(this.path(`${name}~`), this.path(name));
  }

  edit(old, replacement) {
    assert.ok(this.read().includes(old), `the file lacks ${old}`);
    this.write("g.yaml", this.read().replace(old, replacement));
  }

  run(...args) { return execFileSync(process.env.TEXGRAPH, args, { cwd: this.folder, encoding: "utf8" }); }

  // A second start takes the port of the first.
  async start(...args) {
    const port = this.url ? new URL(this.url).port : "0";
    this.server = spawn(process.env.TEXGRAPH, ["preview", ...args, "--listen", port], { cwd: this.folder, stdio: ["ignore", "pipe", "inherit"] });
    this.ended = once(this.server, "exit");
    for await (this.url of createInterface(this.server.stdout)) return;
    assert.fail("the preview did not start");
  }

  async stop() {
    this.server?.kill("SIGINT");
    await this.ended;
  }
}
