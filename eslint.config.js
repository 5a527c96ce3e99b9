import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import tseslint from "typescript-eslint";

/** A folder of lib/ imports only from grammar/ and from the folders before it. */
const LAYERS = [
  "diagnostics",
  "text",
  "types",
  "providers",
  "catalog",
  "plan",
  "run",
  "terms",
  "changes",
  "match",
  "explain",
  "operations",
  "expand",
  "values",
  "warnings",
  "dispatch",
  "evaluate",
  "analyze",
  "normalize",
  "emit",
  "reflect",
  "editor",
  "node",
  "derive",
  "project",
  "bridge",
  "lsp",
  "plugin",
  "cli",
];

const RECURSIONS = [
  // To fit a term is to rank its calls, and to rank a call is to fit its arguments.
  "lib/match/{fit,fitBranch,fitContainer,fitFunction,fitLive,fitPending,fitPlannedList,fitSlot,fitTyped,fitUnion}.ts",
  "lib/match/{bind,cellsIn,conversions,flagsWithoutType,rank,resolve}.ts",
  // To run an arrow is to make a function that runs its body.
  "lib/run/{run,runAsync,makeFunction}.ts",
];

const parsimmon = { regex: "^parsimmon", message: "Only grammar/parser.ts imports parsimmon." };
const builtIns = { regex: `^(node:|(${builtinModules.join("|")})$)`, message: "This code runs in browsers." };
const packages = {
  regex: "^(?!\\.|@standard-schema/spec$|parsimmon|#portable$)",
  message: "The core has no other dependencies.",
};
const library = { regex: "(^|/)lib/", message: "The grammar imports nothing from lib/." };
const restrict = (files, ...patterns) => ({ files, rules: { "no-restricted-imports": ["error", { patterns }] } });
const later = (prefix, folders) => ({
  regex: `^${prefix}(${[...folders, "index\\.js"].join("|")})(/|$)`,
  message: "Imports run one way: see docs/architecture.md.",
});

export default defineConfig(
  { ignores: ["**/dist", "build", "coverage", "examples/**/*.registry.ts", ".*/"] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { rules: { "no-undef": "off", "no-eval": "error", "no-new-func": "error", eqeqeq: "error" } },
  {
    files: ["grammar/**", "lib/**"],
    plugins: { "import-x": importX },
    settings: {
      "import-x/extensions": [".ts"],
      "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts"] } })],
    },
    rules: {
      "import-x/no-cycle": ["error", { ignoreExternal: true }],
      "no-restricted-syntax": [
        "error",
        {
          selector:
            ":matches(:not(ExpressionStatement, ForStatement) > AssignmentExpression, ForStatement > AssignmentExpression.test, :not(ExpressionStatement, ForStatement) > UpdateExpression)",
          message: "Give each effect a statement of its own.",
        },
        {
          selector: "AssignmentExpression[left.type='ArrayPattern'][right.type='ArrayExpression']",
          message: "Write two assignments as two statements.",
        },
        {
          selector: "CallExpression[callee.property.name=/^(push|unshift|splice|concat|max|min)$/] > SpreadElement",
          message: "A long list overflows the stack here: see lib/types/longLists.ts.",
        },
      ],
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/consistent-type-imports": "error",
    },
  },
  restrict(["grammar/**"], parsimmon, builtIns, packages, library),
  restrict(["grammar/parser.ts"], builtIns, packages, library),
  restrict(["lib/index.ts"], parsimmon, builtIns, packages, later("\\./", LAYERS.slice(LAYERS.indexOf("editor")))),
  LAYERS.map((folder, index) =>
    restrict(
      [`lib/${folder}/**`],
      parsimmon,
      later("\\.\\./", LAYERS.slice(index + 1)),
      ...(index < LAYERS.indexOf("node") ? [builtIns, packages] : []),
    ),
  ),
  restrict(["lib/text/grammar.ts"], builtIns, packages, later("\\.\\./", LAYERS.slice(2))),
  { files: RECURSIONS, rules: { "import-x/no-cycle": "off" } },
);
