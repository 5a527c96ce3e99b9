import { t } from "ctorlang";
import { SEED, fixture } from "../support/fixture.js";

function tryEval() {
  try {
    // eslint-disable-next-line no-new-func -- shows that the policy is in force
    return new Function("return 'allowed'")();
  } catch (error) {
    return error.name;
  }
}

const { evaluator, reflector } = fixture();
document.body.appendChild(document.createElement("output")).textContent = JSON.stringify({
  eval: tryEval(),
  built: reflector.print(evaluator.create(SEED)),
  compiled: evaluator.compile("Band(1, $high)", { params: { high: t.float } })({ high: 5 }).high,
  refused: evaluator.check("Band(1)")[0].message,
});
