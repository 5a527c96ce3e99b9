import { Catalog } from "../catalog/Catalog.js";
import type { Description } from "../reflect/description.js";
import { Reflector } from "../reflect/Reflector.js";
import { renderCatalogue } from "./catalogue.js";
import { named } from "./input.js";
import { loadProvider } from "./loadProvider.js";
import { FINE, type Terminal, UsageError, writeJson } from "./terminal.js";

export interface TypesFlags {
  readonly types: string;
  readonly json?: boolean;
  readonly schema?: boolean;
}

function only({ types, functions, constants }: Description, wanted: string): Description {
  const isWanted = ({ name }: { name: string }): boolean => name === wanted;
  return {
    types: types.filter(isWanted),
    functions: functions.filter(isWanted),
    constants: constants.filter(isWanted),
    aliases: {},
  };
}

export async function typesCommand(terminal: Terminal, name: string | undefined, flags: TypesFlags): Promise<number> {
  if (flags.schema && name === undefined) throw new UsageError("--schema needs the NAME of a type");
  const provider = await loadProvider(flags.types);
  const reflector = new Reflector(provider);
  if (flags.schema)
    writeJson(
      terminal,
      named("NAME", () => reflector.jsonSchema(name as string)),
    );
  else {
    let description = reflector.describe();
    if (name !== undefined) {
      const found = Catalog.of(provider).lookup(name);
      description = only(
        description,
        found?.kind === "function" || found?.kind === "constant"
          ? found.name
          : named("NAME", () => reflector.type(name).name),
      );
    }
    if (flags.json) writeJson(terminal, description);
    else terminal.stdout.write(renderCatalogue(description));
  }
  return FINE;
}
