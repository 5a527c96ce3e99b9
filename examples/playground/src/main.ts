import { Editor } from "./editor/Editor.js";
import { byId, element } from "./element.js";
import { astView } from "./inspectors/ast.js";
import { objectView } from "./inspectors/object.js";
import { typesView } from "./inspectors/types.js";
import { compiledView, normalView } from "./inspectors/written.js";
import type { Session } from "./Session.js";
import { Sessions } from "./Sessions.js";
import { showTabs } from "./tabs.js";

const PAUSE_MS = 120;

/** Made once for each session, so that its filter stays. */
const typeLists = new WeakMap<Session, HTMLElement>();
const VIEWS: Record<string, (session: Session) => HTMLElement> = {
  Result: ({ view }) => view.element,
  Object: ({ sample, good, opened }) =>
    good ? objectView(sample, good.result, opened) : element("p", {}, "Nothing has been built yet."),
  Normal: normalView,
  JavaScript: compiledView,
  AST: ({ fields }) => astView(fields[shown.file]),
  Types: (one) => typeLists.set(one, typeLists.get(one) ?? typesView(one.sample)).get(one) as HTMLElement,
};

const sessions = new Sessions(changed);
const editor = new Editor(byId("editor"), byId("signature"), changed, showStatus);
const shown = { id: "", file: "", view: "Result" };
/** The session that was last chosen. It is shown once its sample has been fetched. */
let wanted = "";
let session: Session | undefined;
let isSaved = true;
let timer: ReturnType<typeof setTimeout> | undefined;

function showStatus(text: string, isFault = false): void {
  byId("status").textContent = text;
  byId("status").className = isFault ? "stale" : "";
}

function render(): void {
  if (!session) return;
  const { mayBuild, fault, good } = session;
  const view = VIEWS[shown.view](session);
  if (byId("view").firstChild !== view) byId("view").replaceChildren(view);
  byId("consent").hidden = mayBuild;
  byId("faults").hidden = !fault;
  byId("faults").textContent = fault?.text ?? "";
  if (fault) showStatus(good ? "Last good result" : "Not built", true);
  else if (!isSaved) showStatus("The browser does not save your text", true);
  else showStatus(good ? "Built" : "Not built");
}

function showAddress(): void {
  history.replaceState(shown.id, "", sessions.hashOf(shown.id));
}

async function rebuild(): Promise<void> {
  showAddress();
  await session?.build();
  editor.lint();
  render();
}

/** The text is saved at once, and built after a pause. */
function changed(): void {
  if (session) isSaved = sessions.save(shown.id, session);
  clearTimeout(timer);
  timer = setTimeout(rebuild, PAUSE_MS);
}

function showFile(file: string): void {
  shown.file = file;
  editor.show(session as Session, file);
  render();
}

function showChoices(): void {
  const list = byId("samples");
  for (const [value, title] of sessions.titles().slice(list.children.length))
    list.append(element("button", { type: "button", value, onclick: () => choose(value) }, title));
  for (const button of list.querySelectorAll("button"))
    button.setAttribute("aria-pressed", String(button.value === wanted));
}

async function choose(id: string): Promise<void> {
  wanted = id;
  showChoices();
  showStatus("Loading…");
  const opened = await sessions.open(id).catch(() => undefined);
  if (wanted !== id) return;
  if (!opened) return showStatus("The sample could not be loaded", true);
  [session, shown.id] = [opened, id];
  const { files } = session.sample;
  showTabs(byId("files"), files, files[0], showFile);
  showFile(files[0]);
  await rebuild();
}

async function share(): Promise<void> {
  showAddress();
  try {
    await navigator.clipboard.writeText(location.href);
    showStatus("Link copied");
  } catch {
    showStatus("The link is in the address bar");
  }
}

function reset(): void {
  if (!session) return;
  const { sample, fields, view } = session;
  for (const file of sample.files) editor.replace(session, file, sample.fields[file]);
  Object.assign(fields, sample.fields);
  view.refresh?.();
  changed();
}

function agree(): void {
  if (session) session.mayBuild = true;
  byId("view").focus();
  changed();
}

const followAddress = (): void => void choose(sessions.idOf(location.hash, history.state));

showTabs(byId("views"), Object.keys(VIEWS), shown.view, (view) => {
  shown.view = view;
  render();
});
byId("format").onclick = () => editor.format();
byId("reset").onclick = reset;
byId("share").onclick = share;
byId("build").onclick = agree;
addEventListener("hashchange", followAddress);
followAddress();
