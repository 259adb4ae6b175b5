import { defineConfig } from "vitest/config";
import { SlowFirst } from "./test/sequencer.ts";

export default defineConfig({
  test: {
    include: ["src/**/*.test.ts", "test/**/*.test.ts", "e2e/**/*.test.ts"],
    globalSetup: "test/global-setup.ts",
    // Every test file has a database of its own; loading the server anew for each would triple the run.
    isolate: false,
    // More than the cores of a small machine, since a test spends much of its time waiting.
    maxWorkers: 4,
    sequence: { sequencer: SlowFirst },
    // A young generation of this size is collected a quarter as often.
    execArgv: ["--min-semi-space-size=64", "--max-semi-space-size=64"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 20_000 } },
  },
});
