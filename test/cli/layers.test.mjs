import { expect } from "chai";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";
import { run } from "./run.js";

const TYPES = ["--types", "test/support/fixture.js"];
const SECRETS = ["--types", "test/secrets/world.js"];

async function value(text, ...flags) {
  const { stdout, stderr } = await run(["eval", "--json", "-e", text, ...TYPES, ...flags]);
  return stdout ? JSON.parse(stdout) : stderr;
}

describe("values on the command line", () => {
  for (const [text, given, expected] of [
    ...["localhost", "db.internal", "12#ab", "1 // 2", "2 * 3", "1.10", "007", "true", "null", "SMA", "Band", "db", "", " a "].map((word) => [
      "text($x)",
      word,
      word,
    ]),
    ["any($x)", "1.10", 1.1],
    ["any($x)", "None", null],
    ["any($x)", "example.com", "example.com"],
    ["scale($x)", "5", "int"],
    ["Momentum($x, [], []).ma", "EMA", "EMA"],
    ["any(`v${$x}`)", "1.10", "v1.10"],
    ["any($x * 2)", "1.5", 3],
    ["text($x ?? 'none')", "5", "5"],
    ["any($x)", "[1, 'a']", [1, "a"]],
  ]) {
    it(`give ${text} the value ${JSON.stringify(expected)} for ${JSON.stringify(given)}`, async () => {
      const document = `let db = Band(1, 2); let x = 0; ${text.replace("$x", "x")}`;
      same([await value(text, "--var", `x=${given}`), await value(document, "--set", `let x=${given}`)], [expected, expected]);
    });
  }

  it("name a let where that fits", async () => same(await value("let n = 'a'; [text('b'), n]", "--set", "[0].x=n"), ["a", "a"]));
  it("remove with undefined, and add to what came before", async () =>
    same(await value("[1, 2]", "--set", "[0]=undefined", "--set", "[0]=($base[0] * 2)", "--set", "[0]=($base[0] + 1)"), [5]));
  it("are refused where neither the token nor the text fits", async () => {
    expect(await value("Momentum(SMA, [], [])", "--set", "ma=KAMMA")).to.contain("did you mean KAMA?");
    expect(await value("int($x)", "--var", "x=hunter"))
      .to.contain("a string from $x")
      .and.not.to.contain("hunter");
    for (const given of ["'hunter'", "hunter("])
      expect(await value("int($x)", "--var", `x=${given}`))
        .to.contain("error")
        .and.not.to.contain("hunter");
  });
});

describe("layers on the command line", () => {
  const folder = temporaryFolder();

  it("take the environment only with --env, and --var before it", async () => {
    const env = { A: "[1]", B: "b" };
    same(JSON.parse((await run(["eval", "-e", "[$A, $B]", "--env", "--var", "B=2"], env)).stdout), ["[1]", 2]);
    const statuses = [[], ["--env"]].map(async (flags) => (await run(["check", "-e", "int($C)", ...TYPES, ...flags], env)).status);
    same(await Promise.all(statuses), [0, 1]);
  });

  it("apply each --layer, and check its syntax without types", async () => {
    const layers = ["[...$base, 2]", "[...$base, 3]"].flatMap((text, index) => ["--layer", folder.save(`${index}.ctor`, text)]);
    same(await value("[1]", ...layers), [1, 2, 3]);
    expect((await run(["check", "-e", "1", "--layer", folder.save("bad.ctor", "(")])).status).to.equal(1);
  });

  it("fail for a warning only with --deny-warnings, and then build nothing", async () => {
    for (const types of [[], TYPES]) {
      const [lax, strict] = [await run(["eval", "-e", "0644", ...types]), await run(["eval", "-e", "0644", "--deny-warnings", ...types])];
      same([lax.status, lax.stdout, strict.status, strict.stdout, strict.stderr], [0, "644\n", 1, "", lax.stderr]);
    }
    const { stdout, stderr } = await run(["check", "-e", "0644", "--json", ...TYPES]);
    same([stdout, stderr.slice(0, 8)], ["[]\n", "warning["]);
  });

  it("print a secret only with --reveal", async () => {
    for (const text of ["Db(1, $P)", "Login('u', $P)", "[Db(1, $P), `pg://${$P}`]", "[Db(1, $P), undefined]", "[Login('u', $P), undefined]"]) {
      const shown = async (...flags) => Object.values(await run(["eval", "-e", text, "--env", ...SECRETS, ...flags], { P: "hunter" })).join();
      expect((await shown()) + (await shown("--json")), text).not.to.contain("hunter");
      expect(await shown("--reveal"), text).to.contain("hunter");
    }
    expect((await run(["eval", "-e", "Db(1, 'a')", "--set", "password=hunter", "--set", "port=x", ...SECRETS])).stderr).not.to.contain("hunter");
    expect((await run(["types", "Db", ...SECRETS])).stdout).to.contain("password: secret string");
  });
});
