import { same } from "./faults.js";

/** Each way to build a text, as a function of no arguments. */
export function routesOf(evaluator, text, { vars, params, ...options } = {}) {
  return [
    () => evaluator.create(text, { ...options, vars }),
    () => evaluator.createAsync(text, { ...options, vars }),
    () => evaluator.compile(text, options)(vars),
    ...(params ? [() => evaluator.compile(text, { ...options, params })(vars)] : []),
  ];
}

/** A test for each `[text, value, options?]`, on every route. `observe` turns a build into what is compared. */
export function agreeOn(evaluator, rows, observe = (build) => build()) {
  for (const [text, expected, options] of rows) {
    it(`gives one meaning to ${JSON.stringify(text.slice(0, 100))}`, async () => {
      for (const build of routesOf(evaluator, text, options)) same(await observe(build), expected);
    });
  }
}
