import { execFile } from "node:child_process";

/** Runs the built `sekisho` command to its end. */
export function runCommand(...args) {
  return new Promise((resolve) => {
    execFile(process.execPath, ["dist/cli/main.js", ...args], (error, stdout, stderr) =>
      resolve({ code: error?.code ?? 0, stdout, stderr }),
    );
  });
}
