// The operators, templates, spreads, reads and arrows of a generated document.
import { t } from "ctorlang";
import { piece } from "./piece.js";

const isNumber = (type) => type === t.int || type === t.float;

/** Each form, with the types that it can give. `inner` writes a part. */
const FORMS = {
  arithmetic: [
    isNumber,
    ({ random }, type, inner) => {
      const parts = [inner(type), inner(t.int)];
      return piece(`((${parts[0].text}) ${random.pick(["+", "-", "*"])} (${parts[1].text}))`, parts);
    },
  ],
  template: [
    (type) => type === t.string,
    (_, type, inner) => {
      const parts = [inner(t.int), inner(type)];
      return piece(`\`n\${${parts[0].text}}\${${parts[1].text}}\``, parts);
    },
  ],
  fallback: [
    () => true,
    (document, type, inner) => {
      const left = document.random.pick([() => piece("null"), () => piece("$unset"), () => piece("nothing()"), () => document.variable(t.void)])();
      if (left.text === "$unset") document.params.unset = t.any;
      const right = inner(type);
      return piece(`(${left.text} ?? (${right.text}))`, [right], right.paths);
    },
  ],
  "unused fallback": [
    (type) => type === t.int || type === t.string,
    (document, type, inner) => {
      const left = inner(type);
      return piece(`((${left.text}) ?? (${document.written(type, 0).text}))`, [left]);
    },
  ],
  spread: [
    ({ kind }) => kind === "array",
    (_, type, inner) => {
      const parts = [inner(type.item), inner(type), inner(type.item)];
      return piece(`[${parts[0].text}, ...${parts[1].text}, ${parts[2].text}]`, parts, [{ path: "[0]", type: type.item }]);
    },
  ],
  "map spread": [
    ({ kind }) => kind === "record",
    (_, type, inner, depth) => {
      const parts = [inner(type), inner(type.value)];
      const key = `k${depth}`;
      return piece(`{ ...${parts[0].text}, ${key}: ${parts[1].text} }`, parts, [{ path: key, type: type.value }]);
    },
  ],
  read: [
    () => true,
    ({ random }, type, inner) => {
      const part = inner(type);
      return piece(random.pick([`[nothing(), ${part.text}][1]`, `{ k: ${part.text} }.k`]), [part], part.paths);
    },
  ],
  "read of a result": [
    (type) => type === t.int,
    (_, type, inner) => {
      const part = inner(type);
      return piece(`boxed(${part.text}).list[0]`, [part]);
    },
  ],
};

function variableWith(document, value) {
  const name = `v${Object.keys(document.vars).length}`;
  [document.vars[name], document.params[name]] = [value, t.any];
  return piece(`$${name}`);
}

const variableAsTest = (document, wanted) => variableWith(document, document.random.pick(wanted ? ["1", "yes", true] : ["0", "FALSE", "", null]));

/** A test whose outcome is `wanted`, of a literal, a variable or a result. */
function writeTest(document, wanted, inner) {
  const { random } = document;
  const given = (value) => variableWith(document, value);
  const number = () => inner(t.int);
  const around = (part, before, after) => piece(`${before}(${part.text})${after}`, [part]);
  return random.pick([
    () => piece(String(wanted)),
    () => variableAsTest(document, wanted),
    () => around(given("4"), "", random.pick(wanted ? [" === 4", " !== 5", " <= 4", " >= 4"] : [" > 4", " !== 4", " <= 3", " >= 5"])),
    () => around(given(wanted ? "on" : "0"), "", " === true"),
    () => piece(wanted ? "!nothing()" : "nothing()"),
    () => around(number(), "", wanted ? " < 1e99" : " === null"),
    () => around(writeTest(document, wanted, inner), wanted ? "(nothing() || " : "(1 && ", ")"),
  ])();
}

/** The forms that the last release lacks. An arm that is not taken is never built, so it has no marks. */
const CHOICES = {
  conditional: [
    () => true,
    (document, type, inner) => {
      const isFirst = document.random.chance(50);
      const test = writeTest(document, isFirst, inner);
      const [taken, other] = [inner(type), document.untaken(type)];
      const [a, b] = isFirst ? [taken, other] : [other, taken];
      return piece(`((${test.text}) ? (${a.text}) : (${b.text}))`, [test, taken], taken.paths);
    },
  ],
  or: [
    () => true,
    (document, type, inner) => {
      const left = document.random.pick(["null", "0", "nothing()"]);
      const right = inner(type);
      return piece(`(${left} || (${right.text}))`, [right], right.paths);
    },
  ],
  "logic as a test": [
    (type) => type === t.bool,
    (document) => {
      // Where no bool is expected, `"0" || right` does not come to its right side. So that has no calls to count.
      const { random } = document;
      const isOr = random.chance(50);
      const left = isOr && random.chance(30) ? piece("nothing()") : variableAsTest(document, !isOr);
      return piece(`(${left.text} ${isOr ? "||" : "&&"} (${writeTest(document, random.chance(50), () => piece("1")).text}))`);
    },
  ],
  remainder: [
    isNumber,
    (_, type, inner) => {
      const part = inner(type);
      return piece(`((${part.text}) % 7)`, [part]);
    },
  ],
  "optional entries": [
    ({ kind }) => kind === "record",
    (document, type, inner) => {
      const isGiven = document.random.chance(50);
      const test = writeTest(document, isGiven, inner);
      const value = isGiven ? inner(type.value) : document.untaken(type.value);
      return piece(`{ ...((${test.text}) && { k: ${value.text} }) }`, isGiven ? [test, value] : [test]);
    },
  ],
  "look-up": [
    () => true,
    (document, type, inner) => {
      const test = writeTest(document, true, inner);
      const [taken, other] = [inner(type), document.untaken(type)];
      return piece(`{ no: ${other.text}, yes: ${taken.text} }[(${test.text}) ? "yes" : "no"]`, [test, taken], taken.paths);
    },
  ],
};

/** Some operation that gives a `type`, if one comes to hand. */
export function writeOperation(document, type, depth) {
  const forms = Object.entries({ ...FORMS, ...(document.hasChoices && CHOICES) }).filter(([, [gives]]) => gives(type));
  const own = forms.filter(([, [gives]]) => !gives(t.void));
  const [feature, [, write]] = document.random.pick(own.length && document.random.chance(75) ? own : forms);
  const written = write(document, type, (part) => document.expression(part, depth - 1), depth);
  if (written) document.features.add(feature);
  return written;
}

/** An arrow for a callback from int to `type.returns`. The calls in its body run only when a test calls it. */
export function writeCallback(document, type, depth) {
  if (document.isPlain) return piece("identity");
  const { isInArrow } = document;
  document.features.add("arrow");
  if (isInArrow) document.features.add("arrow in an arrow");
  document.isInArrow = true;
  const body = document.expression(type.returns, depth - 1);
  document.isInArrow = isInArrow;
  if (document.lets.some(({ name, value }) => value.text.includes("=>") && body.text.match(/\w+/g)?.includes(name))) document.features.add("arrow in an arrow");
  return piece(`((x) => (${body.text}))`);
}

/** A read of some part of a `let` that is a `type`, if there is one. */
export function writeRead(document, type) {
  const paths = document.lets.flatMap(({ name, value }) =>
    value.paths
      .filter((path) => path.type === type && !path.isUnreadable && !path.needsType)
      .map(({ path }) => name + (path.startsWith("[") ? "" : ".") + path),
  );
  if (!paths.length) return undefined;
  document.features.add("read of an argument");
  return piece(document.random.pick(paths));
}
