import { Document } from "./Document.js";
import { Random } from "./Random.js";
import { World } from "./World.js";

const DOCUMENTS_PER_WORLD = 25;

/** `count` generated documents, each with its world. */
export function* documentsOf(count, seed) {
  for (let round = 0; round * DOCUMENTS_PER_WORLD < count; round++) {
    const random = new Random(seed * 1_000_003 + round);
    const world = new World(random);
    for (let index = 0; index < DOCUMENTS_PER_WORLD; index++) {
      const kind = random.below(10);
      const document = new Document(world, random, { hasFault: kind === 0, isPlain: kind === 1 });
      yield { world, document: kind === 2 ? document.writeCallByName() : document.write() };
    }
  }
}
