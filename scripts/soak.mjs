// The fault tests of `npm test`, with their full number of rounds.
import { tool } from "./steps.mjs";

await import("./build.mjs");
process.env.SEKISHO_SOAK = "1";
await tool("vitest", "run", "--reporter", "verbose", "--project", "faults");
