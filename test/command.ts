import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { Client } from "./client.ts";

const MAIN = fileURLToPath(new URL("../dist/cli/main.js", import.meta.url));

export const ADMIN = { email: "admin@example.com", password: "plum blossom lantern" };
export const WITH_ADMIN = { SEKISHO_ADMIN_EMAIL: ADMIN.email, SEKISHO_ADMIN_PASSWORD: ADMIN.password };

/** The built `sekisho` command as real processes, with scratch folders. `clearUp` ends whatever is left. */
export class Commands {
  #children = [];
  #folders = [];
  #program;

  constructor(program = MAIN) {
    this.#program = program;
  }

  /** A private folder, as a home folder is. */
  async folder() {
    this.#folders.push(await mkdtemp(join(tmpdir(), "sekisho-command-")));
    return this.#folders.at(-1);
  }

  spawn(args, env = {}) {
    const child = spawn(process.execPath, [this.#program, ...args], { env: { PATH: process.env.PATH, ...env } });
    const run = { child, stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) {
      child[stream].setEncoding("utf8").on("data", (text) => {
        run[stream] += text;
      });
    }
    run.ended = once(child, "close").then(([code]) => ({ code, stdout: run.stdout, stderr: run.stderr }));
    run.stop = (signal = "SIGTERM") => {
      child.kill(signal);
      return run.ended;
    };
    this.#children.push(run);
    return run;
  }

  run(args, env) {
    return this.spawn(args, env).ended;
  }

  /** A server on a free port, once it has said that it is ready. */
  async serve(args, env = WITH_ADMIN) {
    const run = this.spawn(["serve", "--port", "0", ...args], env);
    run.url = await new Promise((resolve, reject) => {
      run.child.stdout.on("data", () => {
        const url = /Sekisho is ready at (\S+)\n/.exec(run.stdout)?.[1];
        if (url) resolve(url);
      });
      run.ended.then(({ stderr }) => reject(new Error(`The server ended: ${stderr}`)));
    });
    run.signIn = async (credentials = ADMIN) => {
      const client = new Client(run.url);
      return Object.assign(client, { id: (await client.must("POST", "/session", credentials)).id });
    };
    return run;
  }

  async clearUp() {
    await Promise.all(this.#children.splice(0).map((run) => run.stop()));
    for (const folder of this.#folders.splice(0)) await rm(folder, { recursive: true, force: true, maxRetries: 20 });
  }
}

/** Runs a command that ends by itself and needs no folder. */
export function runCommand(...args) {
  return new Commands().run(args);
}
