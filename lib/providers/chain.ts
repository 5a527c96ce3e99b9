import type { ClassDefinition, TypeProvider } from "../types/provider.js";

/** Joins providers. The first to know a name wins; an object belongs to the nearest class that any of them knows. */
export function chain(...providers: readonly TypeProvider[]): TypeProvider {
  return {
    lazy: providers.some((provider) => provider.lazy),
    find(name) {
      for (const provider of providers) {
        const found = provider.find(name);
        if (found) return found;
      }
      return undefined;
    },
    findByInstance(object) {
      let nearest: ClassDefinition | undefined;
      for (const provider of providers) {
        const found = provider.findByInstance(object);
        if (found && (!nearest || found.class.prototype instanceof nearest.class)) nearest = found;
      }
      return nearest;
    },
    names: () => new Set(providers.flatMap((provider) => [...provider.names()])),
    conversions: () => providers.flatMap((provider) => [...(provider.conversions?.() ?? [])]),
    whyLeftOut: (name) => providers.map((provider) => provider.whyLeftOut?.(name)).find(Boolean),
    get version() {
      return providers.reduce((sum, provider) => sum + (provider.version ?? 0), 0);
    },
  };
}
