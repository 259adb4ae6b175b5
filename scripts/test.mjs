import { tool } from "./steps.mjs";

await import("./build.mjs");
await Promise.all([
  tool("biome", "check", "--error-on-warnings").then(() => tool("tsc", "--project", "src/web")),
  tool("tsc", "--noEmit").then(() => tool("depcruise", "src")),
]);
await tool("vitest", "run", ...process.argv.slice(2));
