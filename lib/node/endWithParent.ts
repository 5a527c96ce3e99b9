import { Worker } from "node:worker_threads";

/** Ends this process when its parent's end of a pipe closes. A thread of its own watches, so an endless loop is ended too. */
export function endWithParent(descriptor: number): void {
  const code = `
    const lifeline = new (require("node:net").Socket)({ fd: ${descriptor}, writable: false });
    lifeline.on("error", () => {}).on("close", () => process.kill(process.pid, "SIGKILL")).resume();`;
  new Worker(code, { eval: true, execArgv: [], env: {} }).unref();
}
