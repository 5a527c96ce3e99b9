export { type LoadOptions, load, loadAsync } from "./load.js";
export { type WatchOptions, type Watcher, watch } from "./watch.js";
