import { chmodSync, cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { canBuild, ensureBuilt, ensureInstalled, root, tool } from "./steps.mjs";

const SERVER = ["engine", "model", "server", "cli"];
const WEB_APP = ["engine", "model", "web"];
const LIBRARY_TYPES = [
  ...["--ignoreConfig", "src/engine/index.ts", "--outDir", "dist/engine", "--declaration", "--emitDeclarationOnly"],
  ...["--strict", "--target", "es2023", "--module", "nodenext", "--allowImportingTsExtensions", "--noCheck"],
];

// As `prepare`, this runs at the end of an install, which must not start another. One without the tools builds nothing.
const endsAnInstall = process.env.npm_lifecycle_event === "prepare" && process.env.npm_command !== "pack";
if (!endsAnInstall) await ensureInstalled();
else if (!canBuild()) process.exit();

async function buildServer() {
  console.error("Building the server…");
  for (const folder of SERVER) rmSync(join(root, "dist", folder), { recursive: true, force: true });
  await tool("tsc", "--noCheck");
  await tool("tsc", ...LIBRARY_TYPES);
  cpSync(join(root, "src/server/db/migrations"), join(root, "dist/server/db/migrations"), { recursive: true });
  const { bundleFonts } = await import("../dist/server/lib/pdf/font-files.js");
  await bundleFonts();
  chmodSync(join(root, "dist/cli/main.js"), 0o755);
}

async function buildWebApp() {
  console.error("Building the web app…");
  await tool("vite", "build", "--logLevel", "warn");
}

// Apart, because the web app takes most of the time and a change to the server leaves it as it was.
await Promise.all([ensureBuilt("dist", SERVER, buildServer), ensureBuilt("dist/web", WEB_APP, buildWebApp)]);
