import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import tseslint from "typescript-eslint";

/** A folder of lib/ imports only from grammar/ and from the folders before it. */
const LAYERS = [
  "diagnostics",
  "text",
  "types",
  "providers",
  "dispatch",
  "evaluate",
  "reflect",
  "derive",
  "node",
  "bridge",
  "cli",
];

const parsimmon = { regex: "^parsimmon", message: "Only grammar/parser.ts imports parsimmon." };
const builtIns = { regex: `^(node:|(${builtinModules.join("|")})$)`, message: "This code runs in browsers." };
const packages = { regex: "^(?!\\.|@standard-schema/spec$|parsimmon)", message: "The core has no other dependencies." };
const library = { regex: "(^|/)lib/", message: "The grammar imports nothing from lib/." };
const restrict = (files, ...patterns) => ({ files, rules: { "no-restricted-imports": ["error", { patterns }] } });
const later = (prefix, from) => ({
  regex: `^${prefix}(${[...LAYERS.slice(from), "index\\.js"].join("|")})(/|$)`,
  message: "Imports run one way: see docs/architecture.md.",
});

export default defineConfig(
  { ignores: ["dist", "coverage", ".*/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { "no-undef": "off", "no-eval": "error", "no-new-func": "error", eqeqeq: "error" } },
  {
    files: ["grammar/**", "lib/**"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": "error",
    },
  },
  restrict(["grammar/**"], parsimmon, builtIns, packages, library),
  restrict(["grammar/parser.ts"], builtIns, packages, library),
  restrict(["lib/index.ts"], parsimmon, builtIns, packages, later("\\./", LAYERS.indexOf("derive"))),
  LAYERS.map((folder, index) =>
    restrict(
      [`lib/${folder}/**`],
      parsimmon,
      later("\\.\\./", index + 1),
      ...(index < LAYERS.indexOf("derive") ? [builtIns, packages] : []),
    ),
  ),
);
