import { chain, declarePlatform, Registry, type TypeProvider } from "ctorlang";

/** Adds `Math.PI` and the like, which a visitor could not declare. */
export function withPlatform(provider: TypeProvider): TypeProvider {
  return chain(provider, declarePlatform(new Registry()));
}
