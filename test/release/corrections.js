// Each way in which the working build differs from the release on purpose. `text` shows it, with `vars`, on the registry of
// corrections.test.mjs: `now` is the outcome of the working build, and `then` that of the release. `explains` knows the
// same difference in a generated document, where the reference interpreter must side with the working build.
import { isDeepStrictEqual as isSame } from "node:util";
import { allCallsOf, marksOf } from "../routes/outcome.js";

const built = (...all) => all.every(({ error }) => !error);
const hasSameCalls = (a, b) => built(a, b) && a.result === b.result && isSame(allCallsOf(a), allCallsOf(b));

export const CORRECTIONS = [
  {
    name: "compile builds what create builds",
    explains: ({ ours, theirs, created }) => built(ours, created) && isSame(ours, created) && !isSame(theirs, created),
  },
  {
    name: "a validator, a conversion or a default runs in its turn, also beside a value that is waited for",
    explains: ({ ours, theirs }) => hasSameCalls(ours, theirs) && isSame(marksOf(ours), marksOf(theirs)),
  },
  {
    name: "calls among loose names run in written order, also in what a change has gone into",
    explains: ({ ours, theirs, expected, features }) => features.has("loose names") && hasSameCalls(ours, theirs) && hasSameCalls(ours, expected),
  },
  {
    name: "a read of an argument gives what the call gets, under the overload that the call takes",
    explains: ({ ours, expected, features }) => features.has("read of an argument") && hasSameCalls(ours, expected),
  },
  {
    name: "an overload under which a change is a fault gives way to one under which it is not",
    explains: ({ ours, expected, features }) =>
      (features.has("with") || features.has("overrides")) && features.has("overloads") && hasSameCalls(ours, expected),
  },
];
