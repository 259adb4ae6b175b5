import { availableParallelism } from "node:os";
import { defaultExclude, defineConfig, type Plugin } from "vitest/config";
import { SlowFirst } from "./test/sequencer.ts";

const testsIn = (...folders: string[]) => folders.map((folder) => `${folder}/**/*.test.{ts,tsx}`);

/** A test's place or name decides its group. Whatever is in none of these is an API test. */
const UNIT = [...testsIn("src/engine", "src/model", "src/web", "src/server/lib"), "{src,test}/**/*.unit.test.ts"];
const BROWSER = testsIn("e2e");
const FAULTS = testsIn("test/faults");

const DATABASE = { globalSetup: "test/global-setup.ts" };
/** A young generation of this size is collected a quarter as often. */
const HEAP = ["--min-semi-space-size=64", "--max-semi-space-size=64"];

/** The cache goes by a file's own text, so it would miss a change in the files that a glob brings in. */
const cacheOnlyPlainModules: Plugin = {
  name: "cache-only-plain-modules",
  configureVitest({ experimental_defineCacheKeyGenerator: defineKey }) {
    defineKey(({ sourceCode }) => (sourceCode.includes("import.meta.glob") ? false : ""));
  },
};

const group = (name: string, test: object) => ({
  plugins: [cacheOnlyPlainModules],
  test: {
    name,
    // Every test file has a database of its own; loading the server anew for each would triple the run.
    isolate: false,
    experimental: { fsModuleCache: true },
    execArgv: HEAP,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 20_000 } },
    ...test,
  },
});

export default defineConfig({
  test: {
    projects: [
      // The condition makes package.json point threads at their source, so that nothing has to be built.
      group("unit", { include: UNIT, execArgv: [...HEAP, "--conditions=sekisho-source"] }),
      group("api", { exclude: [...defaultExclude, ...UNIT, ...BROWSER, ...FAULTS], ...DATABASE }),
      group("browser", { include: BROWSER, ...DATABASE }),
      group("faults", { include: FAULTS, exclude: UNIT, ...DATABASE }),
    ],
    // Here too, so that the cache is cleared when a dependency changes.
    experimental: { fsModuleCache: true },
    // One more than the cores, since a test spends some time waiting. Each worker loads and warms a server of its own.
    maxWorkers: Math.min(availableParallelism() + 1, 4),
    sequence: { sequencer: SlowFirst },
  },
});
