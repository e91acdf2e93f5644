// Paths are from the top of the repository, where .ci/run starts ESLint.
import js from "@eslint/js";
import globals from "globals";
import tsconfig from "./tsconfig.json" with { type: "json" };

export default [
  { ignores: tsconfig.exclude.map((path) => path.replace("../", "")) }, // the page's untyped files
  js.configs.recommended,
  { languageOptions: { globals: globals.browser } },
  { files: ["**/*.mjs"], languageOptions: { globals: globals.node } },
];
