import type { CreateOptions, Type, TypeProvider } from "ctorlang";

/** All that a visitor can change, by name: the texts of files, and a sample's own settings and variables. */
export type Fields = Record<string, string>;

export interface Sample<T = unknown> {
  readonly provider: TypeProvider;
  /** The names that each module exports, for the compiled JavaScript. */
  readonly importedFrom: Readonly<Record<string, readonly string[]>>;
  readonly as: Type<T>;
  /** The fields that are files. The first is the document, and any other is a layer of it. */
  readonly files: readonly string[];
  readonly fields: Readonly<Fields>;
  options?(fields: Fields): Pick<CreateOptions, "vars" | "layers">;
  /** Makes the view of the result. Its controls may change `fields`, and then call `onChange`. */
  makeView(fields: Fields, onChange: () => void): View<T>;
}

export interface View<T> {
  readonly element: HTMLElement;
  /** If this throws, the view keeps what it showed. */
  show(result: T): void;
  /** Sets its controls from the fields. */
  refresh?(): void;
}
