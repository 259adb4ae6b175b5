import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { root } from "../steps.mjs";

/** The condition makes package.json point at the source of the page and of the XLSX thread. */
const COMMAND = ["--conditions=sekisho-source", "--import", "tsx", "src/cli/main.ts", "serve"];
const READY = /^Sekisho is ready at (\S+)/;
/** Saving several files, or switching branches, should cause one restart. */
const SETTLE_MILLISECONDS = 100;
/** Code that is half written may loop for ever, and then hears no signal. */
const STOP_MILLISECONDS = 5000;

/** `sekisho serve`, run from source on a free port, in a process that can be replaced. */
export class SourceServer {
  /** Waits out a restart. Gives null if the server could not start. */
  url = Promise.resolve(null);
  #options;
  #running;
  #hasSample = false;
  #isRestartQueued = false;
  #isStopped = false;

  constructor(options) {
    this.#options = options;
  }

  restart() {
    if (this.#isRestartQueued) return;
    this.#isRestartQueued = true;
    this.url = Promise.all([this.#end(), sleep(SETTLE_MILLISECONDS)]).then(() => {
      this.#isRestartQueued = false;
      return this.#isStopped ? null : this.#start();
    });
  }

  stop() {
    this.#isStopped = true;
    return this.#end();
  }

  async #end() {
    if (!this.#running) return;
    const { child, ended } = this.#running;
    child.kill("SIGTERM");
    const overdue = setTimeout(() => child.kill("SIGKILL"), STOP_MILLISECONDS);
    await ended;
    clearTimeout(overdue);
  }

  #start() {
    const { dataDir, databaseUrl, publicUrl } = this.#options;
    const flags = ["--data", dataDir, "--database-url", databaseUrl, "--public-url", publicUrl];
    if (!this.#hasSample) flags.push("--demo");
    const child = spawn(process.execPath, [...COMMAND, "--host", "127.0.0.1", "--port", "0", ...flags], {
      cwd: root,
      stdio: ["ignore", "pipe", "inherit"],
    });
    const ended = once(child, "close");
    this.#running = { child, ended };
    return new Promise((resolve) => {
      createInterface(child.stdout).on("line", (line) => {
        const url = READY.exec(line)?.[1];
        console.log(url ? `Sekisho is ready at ${publicUrl}` : line);
        if (!url) return;
        this.#hasSample = true;
        resolve(url);
      });
      ended.then(([code]) => {
        if (code) console.error("The server ended. It starts again when a file changes.");
        resolve(null);
      });
    });
  }
}
