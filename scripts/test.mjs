import { ensureInstalled, tool } from "./steps.mjs";

async function check() {
  await tool("tsc", "--noEmit");
  await tool("tsc", "--project", "src/web");
  await tool("depcruise", "src");
}

await ensureInstalled();
// Not beside the build, whose files come and go while Biome looks through the folders.
await tool("biome", "check", "--error-on-warnings");
await Promise.all([import("./build.mjs"), check()]);
await tool("vitest", "run", ...process.argv.slice(2));
