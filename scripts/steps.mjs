// Runs before anything is installed, so it uses Node's own modules alone.
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

const TOOLS = {
  biome: "@biomejs/biome/bin/biome",
  depcruise: "dependency-cruiser/bin/dependency-cruise.mjs",
  // Several times as fast as `typescript`, which stays because dependency-cruiser parses with it.
  tsc: "typescript-native/bin/tsc",
  vite: "vite/bin/vite.js",
  vitest: "vitest/vitest.mjs",
};

const BUILD_SETTINGS = ["package-lock.json", "tsconfig.base.json", "tsconfig.json", "vite.config.ts"];

/** Runs a command in the project's root, and ends this process if it fails. */
export function run(command, args, options) {
  return new Promise((resolve) => {
    spawn(command, args, { cwd: root, stdio: "inherit", ...options }).on("close", (code) => {
      if (code !== 0) process.exit(code ?? 1);
      resolve();
    });
  });
}

export function tool(name, ...args) {
  return run(process.execPath, [join(root, "node_modules", TOOLS[name]), ...args]);
}

function lockedPackages(file) {
  return existsSync(join(root, file)) ? JSON.parse(readFileSync(join(root, file), "utf8")).packages : {};
}

/** npm notes what it has installed in a lockfile of its own. */
export async function ensureInstalled() {
  const installed = lockedPackages("node_modules/.package-lock.json");
  const isMissing = ([path, { version, optional }]) => path !== "" && !optional && installed[path]?.version !== version;
  if (!Object.entries(lockedPackages("package-lock.json")).some(isMissing)) return;
  console.error("Installing dependencies…");
  const args = ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund", "--loglevel=error"];
  await run("npm", args, { shell: process.platform === "win32" });
}

export function canBuild() {
  return existsSync(join(root, "node_modules", TOOLS.vite));
}

/** Builds unless the stamp in `output` shows that it was made from the same settings and the same `folders` of `src`. */
export async function ensureBuilt(output, folders, build) {
  const sources = folders
    .flatMap((folder) =>
      readdirSync(join(root, "src", folder), { recursive: true }).map((file) => join("src", folder, file)),
    )
    .filter((file) => /\.\w+$/.test(file) && !/\.(test|probes)\.tsx?$/.test(file));
  const hash = createHash("sha256");
  for (const input of [...BUILD_SETTINGS, ...sources.sort()]) {
    hash.update(input).update(readFileSync(join(root, input)));
  }
  const digest = hash.digest("hex");
  const stamp = join(root, output, ".built");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === digest) return;
  rmSync(stamp, { force: true });
  await build();
  writeFileSync(stamp, digest);
}
