import { Editor } from "./Editor.js";
import { byId, element } from "./element.js";
import { astView, objectView, typesView } from "./inspectors.js";
import type { Sample } from "./Sample.js";
import { Session } from "./Session.js";
import { showTabs } from "./tabs.js";

/** Each is a chunk of its own, which is fetched when it is first chosen. */
const SAMPLES = new Map<string, { title: string; load(): Promise<{ sample: Sample }> }>([
  ["strategy", { title: "Trading strategy", load: () => import("./samples/strategy.js") }],
  ["scene", { title: "three.js scene", load: () => import("./samples/scene.js") }],
  ["service", { title: "Service layers", load: () => import("./samples/service.js") }],
]);
const VIEWS = ["Result", "Object", "AST", "Types"];
const PAUSE_MS = 120;

/** The visitor's changes stay while another sample is shown. */
const sessions = new Map<string, Session>();
const shown = { sample: "", file: "", view: VIEWS[0] };
let session: Session | undefined;
let timer: ReturnType<typeof setTimeout> | undefined;

const editor = new Editor(byId("editor"), byId("signature"), (file, text) => {
  if (session) session.fields[file] = text;
  rebuildSoon();
});

function viewOf({ sample, fields, view, good }: Session): HTMLElement {
  if (shown.view === "Result") return view.element;
  if (shown.view === "AST") return astView(fields[shown.file]);
  if (shown.view === "Types") return typesView(sample);
  return good ? objectView(sample, good.result) : element("p", {}, "Nothing has been built yet.");
}

function showStatus(text: string, isStale = false): void {
  byId("status").textContent = text;
  byId("status").className = isStale ? "stale" : "";
}

function render(): void {
  if (!session) return;
  const { mayBuild, fault, good } = session;
  const view = viewOf(session);
  if (byId("view").firstChild !== view) byId("view").replaceChildren(view);
  byId("consent").hidden = mayBuild;
  byId("faults").hidden = fault === undefined;
  byId("faults").textContent = fault ?? "";
  if (fault === undefined) showStatus(good ? "Built" : "Not built");
  else showStatus(good ? "Last good result" : "Not built", true);
}

async function rebuild(): Promise<void> {
  await session?.build();
  render();
}

function rebuildSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(rebuild, PAUSE_MS);
}

/** Shows a sample, with the fields of a link if there is one. */
async function choose(name: string, link?: URLSearchParams): Promise<void> {
  shown.sample = name;
  for (const button of byId("samples").querySelectorAll("button"))
    button.setAttribute("aria-pressed", String(button.value === name));
  showStatus("Loading…");
  const loaded = await SAMPLES.get(name)
    ?.load()
    .catch(() => undefined);
  if (shown.sample !== name) return;
  if (!loaded) return showStatus("The sample could not be loaded", true);
  const { sample } = loaded;
  if (link || !sessions.has(name)) {
    const fields = Object.fromEntries(
      Object.entries(sample.fields).map(([key, text]) => [key, link?.get(key) ?? text]),
    );
    const isOwn = Object.keys(fields).every((key) => fields[key] === sample.fields[key]);
    sessions.get(name)?.end();
    sessions.set(name, new Session(sample, fields, isOwn, rebuildSoon));
  }
  session = sessions.get(name) as Session;
  for (const file of sample.files)
    editor.open(file, session.fields[file], { file, provider: sample.provider, as: sample.as });
  const showFile = (file: string): void => {
    shown.file = file;
    editor.show(file);
    render();
  };
  showTabs(byId("files"), sample.files, sample.files[0], showFile);
  showFile(sample.files[0]);
  await rebuild();
}

function followLink(): void {
  const link = new URLSearchParams(location.hash.slice(1));
  const name = link.get("sample") ?? "";
  if (SAMPLES.has(name)) void choose(name, link);
  else if (!session) void choose("strategy");
}

async function share(): Promise<void> {
  history.replaceState(null, "", `#${new URLSearchParams({ sample: shown.sample, ...session?.fields })}`);
  try {
    await navigator.clipboard.writeText(location.href);
    showStatus("Link copied");
  } catch {
    showStatus("The link is in the address bar");
  }
}

byId("samples").append(
  ...[...SAMPLES].map(([value, { title }]) =>
    element("button", { type: "button", value, onclick: () => choose(value) }, title),
  ),
);
showTabs(byId("views"), VIEWS, shown.view, (view) => {
  shown.view = view;
  render();
});
byId("format").onclick = () => editor.format();
byId("share").onclick = share;
byId("build").onclick = () => {
  if (session) session.mayBuild = true;
  byId("view").focus();
  void rebuild();
};
addEventListener("hashchange", followLink);
followLink();
