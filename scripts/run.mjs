// The command runs in this process, so that signals reach it directly.
await import("./build.mjs");
await import("../dist/cli/main.js");
