/**
 * A regular expression with Unicode properties, which is made when it is first needed. V8 builds the sets of a literal
 * as it loads the code, which for all of ours is a twentieth of the import, and ASCII text needs few of them.
 */
export function unicodePattern(source: string, flags = ""): () => RegExp {
  let made: RegExp | undefined;
  return () => {
    made ??= new RegExp(source, `${flags}u`);
    return made;
  };
}
