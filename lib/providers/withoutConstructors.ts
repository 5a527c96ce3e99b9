import { withOptions } from "../types/param.js";
import type { ClassDefinition } from "../types/provider.js";

/** A class that nothing can construct. A field stays secret if it was so only by a parameter or an option of its name. */
export function withoutConstructors(definition: ClassDefinition): ClassDefinition {
  const { constructors = [], fields = [], instantiations } = definition;
  const slots = constructors.flatMap(({ params }) => params.flatMap(withOptions));
  const secrets = slots.flatMap(({ name, secret }) => (secret ? name : []));
  return {
    ...definition,
    constructors: undefined,
    fields: new Map(
      [...fields].map(([name, field]) => [name, secrets.includes(name) ? { ...field, secret: true } : field]),
    ),
    instantiations: instantiations?.map(withoutConstructors),
  };
}
