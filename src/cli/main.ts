#!/usr/bin/env node
import { readdir } from "node:fs/promises";
import { Command } from "commander";
import { Problem } from "../server/core/problem.ts";
import { StartupError } from "../server/db/startup-error.ts";

const program = new Command("sekisho").description(
  "A workspace for recruitment agencies, built around its access control.",
);

// Each file in `commands` registers one command. They import the server only when run, so that `--help` is quick.
const folder = new URL("./commands/", import.meta.url);
for (const file of (await readdir(folder)).sort()) {
  const { register }: { register(program: Command): void } = await import(new URL(file, folder).href);
  register(program);
}

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof StartupError || error instanceof Problem)) throw error;
  console.error(`sekisho: ${error.message}`);
  process.exitCode = 1;
}
