export function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}

/** A name for a type that has none, from where it is used: `Material.side` gives `MaterialSide`. */
export function nameAt({ label }: { readonly label: string }): string {
  return (label.match(/[\p{ID_Continue}]+/gu) ?? []).map(capitalized).join("");
}
