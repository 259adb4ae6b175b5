import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["src/**/*.test.ts", "test/**/*.test.ts", "e2e/**/*.test.ts"],
    globalSetup: "test/global-setup.ts",
    // Every test file has a database of its own; loading the server anew for each would triple the run.
    isolate: false,
    // One more than the cores of a small machine, since a browser test spends much of its time waiting.
    maxWorkers: 3,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { requireAssertions: true, poll: { timeout: 20_000 } },
  },
});
