import { once } from "node:events";
import { cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { expect } from "chai";
import { serve } from "../../examples/service/serve.ts";
import { same } from "../support/faults.js";
import { temporaryFolder } from "../support/folder.js";

const TOKEN = "hunter2";

describe("the service example", () => {
  const folder = temporaryFolder();
  const errors = [];
  const logged = [];
  let service, agent;

  const open = (method, path, token) => request({ host: "127.0.0.1", port: service.port, method, path, agent, headers: { authorization: `Bearer ${token}` } });
  async function answerTo(sent, body) {
    const [response] = await once(sent.end(body), "response");
    return [response.statusCode, await text(response)];
  }
  const get = (path) => answerTo(open("GET", path));
  const post = (note, token = TOKEN) => answerTo(open("POST", "/notes", token), note);
  async function until(holds) {
    while (!(await holds())) await sleep(1);
  }
  const edit = (changes) => folder.save("config/local.ctor", `$base with (limits: [RateLimit(1e9)], log: pino({}, $LOGS), ${changes})`);
  async function greet(greeting, more = "") {
    edit(`routes["GET /"].body: "${greeting}", ${more}`);
    await until(async () => (await get("/"))[1] === greeting);
  }
  const openFiles = () => (existsSync("/dev/fd") ? readdirSync("/dev/fd").length : 0);
  const timers = () => process.getActiveResourcesInfo().filter((kind) => kind === "Timeout").length;

  before(async () => {
    for (const name of ["base.ctor", "production.ctor"]) cpSync(`examples/service/config/${name}`, folder.path(`config/${name}`));
    agent = new Agent({ keepAlive: true, maxSockets: 4 });
    const env = { NODE_ENV: "production", PORT: "0", DATA: folder.path("data"), TOKEN, LOG_LEVEL: "silent", LOGS: { write: (line) => logged.push(line) } };
    service = await serve(folder.path("config"), env, { interval: 2, onError: (error) => errors.push(error) });
  });
  after(async () => {
    agent.destroy();
    await service.stop();
  });

  it("serves what the base, the production layer and the environment say", async () => {
    same([await get("/"), await get("/debug"), await post("a", "letmein"), await post("a"), await get("/notes")].flat(), [
      200,
      "hello",
      404,
      "not found",
      401,
      "wrong token",
      201,
      "stored",
      200,
      '["a"]',
    ]);
    same(readdirSync(folder.path("data")), ["notes.jsonl"]);
  });

  it("drops no request and leaks nothing through 100 reloads", async () => {
    await greet("first");
    await Promise.all([1, 2, 3, 4].map(() => get("/notes")));
    const [files, running] = [openFiles(), timers()];
    let [isDone, sent] = [false, 0];
    const clients = [1, 2].map(async () => {
      while (!isDone) same(await post(`note ${sent++}`), [201, "stored"]);
    });
    for (let round = 0; round < 100; round++) await greet(`round ${round}`);
    isDone = true;
    await Promise.all(clients);
    same([JSON.parse((await get("/notes"))[1]).length, errors], [sent + 1, []]);
    expect(sent).to.be.above(100);
    await until(() => openFiles() <= files && timers() <= running);
  });

  it("finishes a request that began before a reload", async () => {
    const slow = open("POST", "/notes", TOKEN);
    slow.write("slow ");
    await sleep(20);
    await greet("meanwhile");
    same(await answerTo(slow, "note"), [201, "stored"]);
  });

  it("keeps serving after a broken edit, and logs no secret", async () => {
    edit(`let token: "changed-secret", prot: 1`);
    await until(() => errors.length);
    same([errors[0].diagnostics[0].suggestions, await get("/")], [["port"], [200, "meanwhile"]]);
    await greet("mended", 'let token: "changed-secret"');
    same((await post("b", "changed-secret"))[0], 201);
    await until(() => logged.some((line) => line.includes("token")));
    expect([...logged, errors[0].message].join()).not.to.match(/hunter2|changed-secret/);
  });

  it("applies its rate limits, and goes back when the local layer is deleted", async () => {
    folder.save("config/local.ctor", "$base with (limits: [RateLimit(1, seconds: 3600)])");
    await until(async () => (await get("/"))[0] === 429);
    rmSync(folder.path("config/local.ctor"));
    await until(async () => (await get("/"))[1] === "hello");
  });
});
