import { createRequire } from "node:module";
import type * as Commander from "commander";
import { CtorError } from "../diagnostics/CtorError.js";
import { visible } from "../diagnostics/wording.js";
import { ProjectError } from "../project/findProject.js";
import { FAULTS, FINE, STALLED, type Terminal, UsageError, WRONG_USE, report } from "./terminal.js";
import { StallError } from "./unlessStalled.js";

const require = createRequire(import.meta.url);
// An `import` would have Node scan the package for its exports first, which takes longer than a check.
const { Command, CommanderError, Option } = require("commander") as typeof Commander;

const TYPES = [
  "--types <MODULE>",
  "a file or package: its default export if that is a provider, or else its exports",
] as const;
const EXPRESSION = ["-e, --expression <TEXT>", "read this text in place of a file"] as const;
const FILE = ["[FILE]", "a file, or - for standard input"] as const;

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** The flags that say which document is meant, and what its types are. */
function withInputFlags(command: Commander.Command): Commander.Command {
  return command
    .option(...EXPRESSION)
    .option(...TYPES)
    .option("--as <TYPE>", "the type that the document must have")
    .option("--layer <FILE>", "apply a file in which $base is what comes before it (repeatable)", collect)
    .option("--set <path=TEXT>", "replace the part at a key path; the later wins (repeatable)", collect)
    .option("--root <FOLDER>", "the folder that imports must stay below (default: the file's own)")
    .option("--package <NAME>", "allow imports from this package (repeatable)", collect);
}

function withBuildFlags(command: Commander.Command): Commander.Command {
  return withInputFlags(command)
    .option("--value", "read the input as a Value in JSON, as eval --json prints it")
    .option("--var <name=TEXT>", "give $name a value (repeatable)", collect)
    .option("--env", "make the environment the variables")
    .option("--deny-warnings", "fail if there is a warning");
}

/** Runs the command line, and returns its exit code. */
export async function main(argv: readonly string[], terminal: Terminal): Promise<number> {
  let code = FINE;
  const finish = async (result: number | Promise<number>): Promise<void> => {
    code = await result;
  };
  const program = new Command("ctorlang")
    .description("Turns constructor expressions into live, type-checked objects.")
    .version((require("ctorlang/package.json") as { version: string }).version)
    .addHelpText("after", "\nExit codes: 0 fine, 1 faults in the input, 2 wrong use, 13 a promise that never settles.")
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
    })
    .exitOverride();

  withBuildFlags(
    program
      .command("eval")
      .description("build a document and print the result; without --types, print its Value")
      .argument(...FILE),
  )
    .option("--json", "print the result's Value as JSON")
    .option("--reveal", "print secrets")
    .action(async (file, flags) => finish((await import("./evalCommand.js")).evalCommand(terminal, file, flags)));
  withBuildFlags(
    program
      .command("check")
      .description("report every fault and build nothing; without --types, check the syntax")
      .argument("[FILE...]", "files, or - for standard input (default: those that package.json lists)"),
  )
    .option("--json", "print the diagnostics as a JSON array")
    .action(async (files, flags) => finish((await import("./checkCommand.js")).checkCommand(terminal, files, flags)));
  withBuildFlags(
    program
      .command("normalize")
      .description("print the normal form: one document, with its imports, layers and changes applied")
      .argument(...FILE),
  )
    .option("--origins", "say in comments which layer or --set gave each value")
    .option("--reveal", "print the secrets that are in the text")
    .action(async (file, flags) =>
      finish((await import("./normalizeCommand.js")).normalizeCommand(terminal, file, flags)),
    );
  withInputFlags(
    program
      .command("build")
      .description("write a module that builds a config without ctorlang")
      .argument("<FILE>", "the config"),
  )
    .requiredOption("--out <MODULE>", "the module to write; its extension chooses TypeScript or JavaScript")
    .option("--param <NAME=TYPE>", "say what a variable holds, such as int or string[] (repeatable)", collect)
    .option("--check", "write nothing, and fail if the module is not what would be written")
    .option("--deny-warnings", "fail if there is a warning")
    .addOption(new Option("--for-plugin").hideHelp())
    .action(async (file, flags) => finish((await import("./buildCommand.js")).buildCommand(terminal, file, flags)));
  withInputFlags(
    program
      .command("vars")
      .description("list the variables that a document uses")
      .argument(...FILE),
  )
    .option("--json", "print them as a JSON array")
    .action(async (file, flags) => finish((await import("./varsCommand.js")).varsCommand(terminal, file, flags)));
  program
    .command("parse")
    .description("print the AST as JSON")
    .argument(...FILE)
    .option(...EXPRESSION)
    .action(async (file, flags) => finish((await import("./parseCommand.js")).parseCommand(terminal, file, flags)));
  program
    .command("fmt")
    .description("lay documents out, and print them")
    .argument("<FILE...>", "files, or - for standard input")
    .addOption(new Option("--check", "list the files that would change, and fail if there are any").conflicts("write"))
    .option("--write", "replace the files that change, and list them")
    .option("--width <N>", "the line length (default: 100)")
    .action(async (files, flags) => finish((await import("./fmtCommand.js")).fmtCommand(terminal, files, flags)));
  program
    .command("types")
    .description("list what a document may say")
    .argument("[NAME]", "show only this")
    .requiredOption(...TYPES)
    .addOption(new Option("--json", "print the catalogue as JSON").conflicts("schema"))
    .option("--schema", "print the JSON Schema of NAME's Values")
    .action(async (name, flags) => finish((await import("./typesCommand.js")).typesCommand(terminal, name, flags)));
  program
    .command("derive")
    .description("write a registry from TypeScript's own types")
    .argument("[ENTRY...]", "source files, folders, globs or installed packages (default: as each module was made)")
    .option("--out <FILE>", "the module to write, as TypeScript or JavaScript (default: those that package.json names)")
    .option("--only <NAME,...>", "take only these exports, and the types that they need")
    .option("--no-methods", "leave out methods and static functions")
    .option("--settable", "let text set public fields, by named arguments of a constructor")
    .option("--verbose", "list all that is left out or unchecked, however long")
    .addOption(new Option("--check", "write nothing, and fail if a module is stale").conflicts("watch"))
    .option("--watch", "derive again whenever a source changes")
    .action(async (entries, flags) =>
      finish((await import("./deriveCommand.js")).deriveCommand(terminal, entries, flags)),
    );
  program
    .command("serve")
    .description("answer JSON-RPC 2.0 on standard input and output")
    .requiredOption(...TYPES)
    .addOption(new Option("--supervised").hideHelp())
    .action(async (flags) =>
      finish(
        flags.supervised
          ? (await import("./serveCommand.js")).serveCommand(flags)
          : (await import("./supervise.js")).supervise(),
      ),
    );
  program
    .command("lsp")
    .description("be a language server on standard input and output")
    .option("--trust", "load the registries that package.json names, which runs their code")
    .option("--stdio", "accepted for editors that pass it")
    .option("--clientProcessId <PID>", "end when this process ends")
    .addOption(new Option("--registry <MODULE>").hideHelp())
    .action(async (flags) => finish((await import("./lspCommand.js")).lspCommand(flags)));

  try {
    await program.parseAsync(argv, { from: "user" });
    return code;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? FINE : WRONG_USE;
    if (error instanceof CtorError) {
      report(terminal, error.diagnostics);
      return FAULTS;
    }
    if (!(error instanceof UsageError || error instanceof ProjectError || error instanceof StallError)) throw error;
    terminal.stderr.write(`error: ${visible(error.message)}\n`);
    return error instanceof StallError ? STALLED : WRONG_USE;
  }
}
