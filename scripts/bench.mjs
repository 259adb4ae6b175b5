// `npm run bench` runs every benchmark; `npm run bench -- NAME [SIZE…]` runs one.
import { existsSync, readdirSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { join } from "node:path";
import { root, run } from "./steps.mjs";

const all = readdirSync(join(root, "bench")).filter((name) => existsSync(join(root, "bench", name, "main.ts")));
const [chosen, ...args] = process.argv.slice(2);
if (chosen && !all.includes(chosen)) {
  console.error(`The benchmarks are: ${all.join(", ")}.`);
  process.exit(1);
}

await import("./build.mjs");
console.log(`${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB, Node ${process.version}`);
for (const name of chosen ? [chosen] : all) {
  console.log(`\n== ${name} ==`);
  await run(process.execPath, ["--import", "tsx", join("bench", name, "main.ts"), ...args]);
}
