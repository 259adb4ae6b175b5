import { chmodSync, cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { canBuild, ensureBuilt, ensureInstalled, root, tool } from "./steps.mjs";

const LIBRARY_TYPES = [
  ...["--ignoreConfig", "src/engine/index.ts", "--outDir", "dist/engine", "--declaration", "--emitDeclarationOnly"],
  ...["--strict", "--target", "es2023", "--module", "nodenext", "--allowImportingTsExtensions", "--noCheck"],
];

// As `prepare`, this runs at the end of an install, which must not start another. One without the tools builds nothing.
const endsAnInstall = process.env.npm_lifecycle_event === "prepare" && process.env.npm_command !== "pack";
if (!endsAnInstall) await ensureInstalled();
else if (!canBuild()) process.exit();

await ensureBuilt(async () => {
  console.error("Building…");
  rmSync(join(root, "dist"), { recursive: true, force: true });
  await Promise.all([
    tool("tsc", "--noCheck").then(() => tool("tsc", ...LIBRARY_TYPES)),
    tool("vite", "build", "--logLevel", "warn"),
  ]);
  cpSync(join(root, "src/server/db/migrations"), join(root, "dist/server/db/migrations"), { recursive: true });
  chmodSync(join(root, "dist/cli/main.js"), 0o755);
});
