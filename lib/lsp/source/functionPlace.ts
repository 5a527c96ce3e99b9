import { Session } from "node:inspector";
import { findSourceMap } from "node:module";
import { isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import { existsSync } from "../../node/fs.js";
import type { SourcePlace } from "../messages.js";

interface Location {
  readonly scriptId: string;
  readonly lineNumber: number;
  readonly columnNumber: number;
}

const HELD = Symbol.for("ctorlang.inspected");

/** Where the engine has a function from. The session is within this process, opens no port, and answers at once. */
function locationOf(code: object): (Location & { url: string | undefined }) | undefined {
  const session = new Session();
  const urls = new Map<string, string>();
  let location: Location | undefined;
  const inspect = (objectId: string | undefined): void =>
    session.post("Runtime.getProperties", { objectId: objectId ?? "", ownProperties: true }, (_, found) => {
      const internal = (name: string): { objectId?: string; value?: unknown } | undefined =>
        found?.internalProperties?.find((one) => one.name === name)?.value;
      const bound = internal("[[TargetFunction]]");
      if (bound) inspect(bound.objectId);
      else location = internal("[[FunctionLocation]]")?.value as Location | undefined;
    });
  session.connect();
  session.on("Debugger.scriptParsed", ({ params }) => urls.set(params.scriptId, params.url));
  Reflect.set(globalThis, HELD, code);
  session.post("Debugger.enable");
  session.post("Runtime.evaluate", { expression: `globalThis[Symbol.for("${HELD.description}")]` }, (_, found) =>
    inspect(found?.result.objectId),
  );
  session.disconnect();
  Reflect.deleteProperty(globalThis, HELD);
  return location && { ...location, url: urls.get(location.scriptId) };
}

function toFile(url: string | undefined): string | undefined {
  return url?.startsWith("file:") ? fileURLToPath(url) : url && isAbsolute(url) ? url : undefined;
}

/** Where a class or a function is written, through its source map if it has one. A class is at its constructor. */
export function functionPlace(code: object): Omit<SourcePlace, "length"> | undefined {
  const location = locationOf(code);
  if (!location?.url) return undefined;
  const { url, lineNumber, columnNumber } = location;
  const mapped = findSourceMap(url)?.findEntry(lineNumber, columnNumber);
  const source = mapped && "originalSource" in mapped ? toFile(mapped.originalSource) : undefined;
  if (source && mapped && "originalLine" in mapped && existsSync(source))
    return { path: source, line: mapped.originalLine, character: mapped.originalColumn };
  const path = toFile(url);
  return path === undefined ? undefined : { path, line: lineNumber, character: columnNumber };
}
