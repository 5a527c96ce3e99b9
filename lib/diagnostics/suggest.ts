/** The edit distance in which swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  let [older, previous] = [[] as number[], Array.from({ length: b.length + 1 }, (_, index) => index)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    older = previous;
    previous = row;
  }
  return previous[b.length];
}

/** The few candidates that `name` is most likely a misspelling of. A qualified one also matches by its last part. */
export function suggest(name: string, candidates: Iterable<string>): string[] {
  if (name.length > 100) return [];
  const wanted = name.toLowerCase();
  const allowed = Math.min(3, Math.floor((wanted.length + 1) / 3));
  const near: [number, string][] = [];
  for (const candidate of new Set(candidates)) {
    const compared = (name.includes(".") ? candidate : candidate.slice(candidate.lastIndexOf(".") + 1)).toLowerCase();
    if (candidate === name || Math.abs(compared.length - wanted.length) > allowed) continue;
    const edits = distance(wanted, compared);
    if (edits <= allowed) near.push([edits, candidate]);
  }
  near.sort(([a], [b]) => a - b);
  return near
    .filter(([edits]) => edits === near[0][0])
    .slice(0, 3)
    .map(([, candidate]) => candidate);
}

/** Whether a word differs from a name only in its case, or by one edit after its first letter. */
export function isSlip(word: string, name: string): boolean {
  if (word[0]?.toLowerCase() !== name[0].toLowerCase() || Math.abs(word.length - name.length) > 1) return false;
  return distance(word.toLowerCase(), name.toLowerCase()) <= 1;
}
