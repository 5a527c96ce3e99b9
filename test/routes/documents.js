import { Document } from "./Document.js";
import { Random } from "./Random.js";
import { World } from "./World.js";

const DOCUMENTS_PER_WORLD = 25;

/** `count` generated documents, each with its world. With `hasChoices`, they may have forms of format 3. */
export function* documentsOf(count, seed, hasChoices = false) {
  for (let round = 0; round * DOCUMENTS_PER_WORLD < count; round++) {
    const random = new Random(seed * 1_000_003 + round);
    const world = new World(random, hasChoices);
    for (let index = 0; index < DOCUMENTS_PER_WORLD; index++) {
      const kind = random.below(10);
      const document = new Document(world, random, { hasFault: kind === 0, isPlain: kind === 1, hasChoices });
      yield { world, document: kind === 2 ? document.writeCallByName() : document.write() };
    }
  }
}
