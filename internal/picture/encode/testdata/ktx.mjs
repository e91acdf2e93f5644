// Prints, as a line of JSON for each file, what ktx-parse reads from it.
import { readFileSync } from "node:fs";
import * as ktx from "ktx-parse";

for (const path of process.argv.slice(1)) {
  const file = ktx.read(readFileSync(path));
  console.log(JSON.stringify({
    ...file,
    format: Object.keys(ktx).find((name) => name.startsWith("VK_FORMAT_") && ktx[name] === file.vkFormat),
    levels: file.levels.map((level) => Buffer.from(level.levelData).toString("base64")),
    keyValue: Object.fromEntries(Object.entries(file.keyValue).map(([key, value]) =>
      [key, Buffer.from(value).toString().replace(/\0$/, "")])),
  }));
}
