// The fault tests and the property tests of `npm test`, with their full number of rounds.
// An argument such as `test/properties` picks among them.
import { tool } from "./steps.mjs";

await import("./build.mjs");
process.env.SEKISHO_SOAK = "1";
const paths = process.argv.length > 2 ? process.argv.slice(2) : ["test/faults", "test/properties"];
await tool("vitest", "run", "--reporter", "verbose", ...paths);
