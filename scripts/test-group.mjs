// Runs one of the groups in vitest.config.ts. Further arguments go to Vitest.
import { ensureInstalled, tool } from "./steps.mjs";

const [group, ...args] = process.argv.slice(2);
if (group === "unit") await ensureInstalled();
else await import("./build.mjs");
await tool("vitest", "run", "--project", group, ...args);
