// Installs the package as a user would, from its tarball and from its git repository's last commit, and tries it.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { root } from "./steps.mjs";

const PROGRAM = `
import { compile, type Policy, type Scope } from "sekisho";
const policy: Policy = {
  version: 1, permissions: ["a.b"], adminOnly: [], departments: [],
  users: [{ id: "u", type: "standard", active: true, departments: [] }],
  groups: [{ id: "g", name: "G", members: [{ user: "u" }], allow: { "a.b": "own" }, deny: [] }],
};
const scope: Scope = compile(policy).scope("u", "a.b");
// @ts-expect-error: this fails to fail if the types were lost on the way
const wrong: number = scope;
console.log(wrong);
`;

const output = (cwd, command, ...args) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] });

async function tryServer(folder) {
  // In a group of its own, because npx does not pass signals on.
  const server = spawn("npx", ["sekisho", "serve", "--demo", "--port", "0"], {
    cwd: folder,
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const closed = once(server, "close");
  try {
    let printed = "";
    for await (const line of createInterface(server.stdout)) {
      printed += `${line}\n`;
      if (line.startsWith("Sekisho is ready")) break;
    }
    server.stdout.resume();
    const [, url] = /ready at (\S+)/.exec(printed);
    const [, email, password] = /administrator +(\S+) +(\S+)/.exec(printed);
    const script = /src="([^"]+\.js)"/.exec(await (await fetch(url)).text())[1];
    assert.equal((await fetch(url + script)).status, 200);
    const request = {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ email, password }),
    };
    assert.equal((await fetch(`${url}/api/v1/session`, request)).status, 200);
  } finally {
    process.kill(-server.pid, "SIGTERM");
    await closed;
  }
}

async function tryInstall(folder, source) {
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), JSON.stringify({ private: true, type: "module" }));
  writeFileSync(join(folder, "program.ts"), PROGRAM);
  output(folder, "npm", "install", "--engine-strict", "--no-audit", "--no-fund", "--loglevel=error", source);
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  output(folder, process.execPath, tsc, "--strict", "--module", "nodenext", "program.ts");
  assert.equal(output(folder, process.execPath, "program.js").trim(), "own");
  await tryServer(folder);
  console.log(`Installed from ${source}: the command and the library work.`);
}

await import("./build.mjs");
const scratch = mkdtempSync(join(tmpdir(), "sekisho-install-"));
try {
  const tarball = output(root, "npm", "pack", "--loglevel=error", "--pack-destination", scratch)
    .trim()
    .split("\n")
    .at(-1);
  await tryInstall(join(scratch, "from-tarball"), join(scratch, tarball));
  await tryInstall(join(scratch, "from-git"), `git+${pathToFileURL(root)}`);
} finally {
  rmSync(scratch, { recursive: true, force: true, maxRetries: 20 });
}
