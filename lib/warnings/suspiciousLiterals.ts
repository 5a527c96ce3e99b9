import type { DocumentNode, Node } from "../../grammar/ast.js";
import { visit } from "../../grammar/visit.js";
import { warning } from "../diagnostics/diagnose.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { isMasked } from "../diagnostics/masks.js";
import type { Source } from "../diagnostics/source.js";

/** A suspicious literal has one of these in it. A `${` is none where the only quotes before it on its line are backticks. */
const SIGNS = /\\|\$\{(?<!\n[^"'`\n]{0,200}`[^"'\n]{0,200})|\b0[\d_]|\]\s*:/g;

/** What is wrong with a literal as it is spelt, and what to write; undefined if nothing is. */
function suspicionOf(node: Node, written: string): [message: string, remedy: string] | undefined {
  if (node.kind === "int" && /^[+-]?0[\d_]/.test(written)) {
    const remedy =
      'for an octal number, such as a file mode, write 0o644; otherwise leave the 0 out, or write a string: "0644"';
    return ["a number that starts with 0 is read as decimal", remedy];
  }
  if (
    node.kind === "entry" &&
    node.key.kind === "list" &&
    /^(name|variable)$/.test(node.key.items.map(({ kind }) => kind).join())
  )
    return [
      "this key is a list of one item, and no computed key",
      "for a key that is worked out, write a template: { `${key}`: value }",
    ];
  if (node.kind !== "string" || written.startsWith("r")) return undefined;
  if (/^.([A-Za-z]:\\|\.\.?\\|\\\\\w)/.test(written) && /\\[nrtbfv0xu]/.test(written.replaceAll("\\\\", "")))
    return ["a backslash in this path starts an escape, such as \\t for a tab", 'write a raw string: r"C:\\temp\\new"'];
  if (/\$\{[^{}]{1,200}\}/.test(written))
    return [
      "${…} in plain quotes is only text",
      'for a template write backticks, as in `${$HOST}`; to keep the text, write a raw string: r"${HOST}"',
    ];
  return undefined;
}

/** A warning for each literal that probably means something else. JSON has neither raw strings nor templates, and gets none. */
export function suspiciousLiterals(document: DocumentNode, source: Source, most: number): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  if (source.document || source.file?.endsWith(".json")) return warnings;
  // Nodes come in the order of the text, so one search through it finds the next sign for each.
  let sign = -1;
  const holdsSign = ({ start, end }: Node): boolean => {
    if (sign >= start) return sign < end;
    SIGNS.lastIndex = start;
    sign = SIGNS.test(source.text) ? SIGNS.lastIndex - 1 : Infinity;
    return sign < end;
  };
  if (!holdsSign(document)) return warnings;
  visit(document, {
    enter(node) {
      if (!holdsSign(node)) return false;
      const isLiteral = node.kind === "int" || node.kind === "string" || node.kind === "entry";
      const found = isLiteral && warnings.length < most && suspicionOf(node, source.text.slice(node.start, node.end));
      if (!found) return true;
      const origin = { node: node.kind === "entry" ? node.key : node, source };
      const written = source.text.slice(node.start, node.end);
      const isOctal = /^[+-]?0[0-7]{1,20}$/.test(written) && !isMasked(origin);
      const suggestions = isOctal ? [written.replace("0", "0o")] : [];
      warnings.push(warning("suspicious-literal", found[0], origin, { notes: [found[1]], suggestions }));
      return true;
    },
  });
  return warnings;
}
