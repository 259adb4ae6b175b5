import { ensureInstalled, tool } from "./steps.mjs";

async function check() {
  await tool("biome", "check", "--error-on-warnings");
  await tool("tsc", "--noEmit");
  await tool("tsc", "--project", "src/web");
  await tool("depcruise", "src");
}

await ensureInstalled();
await Promise.all([import("./build.mjs"), check()]);
await tool("vitest", "run", ...process.argv.slice(2));
