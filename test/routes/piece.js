/** A stretch of text, with the key paths that a change can take into it, and the numbers of its marks in written order. */
export function piece(text, parts = [], paths = []) {
  return { text, paths, marks: parts.flatMap(({ marks }) => marks) };
}

export const joined = (parts) => parts.map(({ text }) => text).join(", ");
export const labelled = (name, part) => ({ ...part, text: `${name}: ${part.text}` });

/** The path `step`, and those that go on through `part`. */
export function pathsAt(step, type, part) {
  const below = (part?.paths ?? []).map((inner) => ({ ...inner, path: step + (inner.path.startsWith("[") ? "" : ".") + inner.path }));
  return [{ path: step, type }, ...below];
}

/** Whether two paths may reach the same part, or one a part of the other's. A loose name is also a field of the options. */
export function overlap(a, b) {
  const [first, second] = [a, b].map((path) => `${path.replaceAll("options.", "")}.`.replaceAll("[", ".["));
  const isOptions = (path, other) => path.endsWith("options.") && other.startsWith(path.slice(0, -"options.".length));
  return first.startsWith(second) || second.startsWith(first) || isOptions(first, second) || isOptions(second, first);
}
