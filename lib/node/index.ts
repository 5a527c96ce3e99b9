export type { Layer } from "./FileHost.js";
export { type LoadOptions, checkFile, compileFile, load, loadAsync, normalizeFile } from "./load.js";
export type { WatchOptions } from "./Reloader.js";
export { type AsyncWatcher, type Watcher, watch, watchAsync } from "./watch.js";
