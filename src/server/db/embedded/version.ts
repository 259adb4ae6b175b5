import { execFile } from "node:child_process";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { errorCode, errorMessage, StartupError } from "../startup-error.ts";

const EXIT_NOT_LOADED = "127";

/** The major version of the embedded PostgreSQL. Asking it also finds out whether it can run on this machine at all. */
export async function majorVersion(bin: string): Promise<string> {
  try {
    const { stdout } = await promisify(execFile)(join(bin, "postgres"), ["--version"]);
    return /\d+/.exec(stdout)?.[0] ?? "";
  } catch (error) {
    // The program is there, so what the system cannot find is its loader or a library.
    const cause = ["ENOENT", EXIT_NOT_LOADED].includes(errorCode(error) ?? "")
      ? "It needs glibc, which systems such as Alpine Linux lack. Use a system or an image such as Debian, or"
      : `${errorMessage(error).replace(/\s+/g, " ").trim()}. Put that right, or`;
    throw new StartupError(`The embedded PostgreSQL cannot run here. ${cause} give --database-url.`);
  }
}

/** PostgreSQL opens only the files of its own major version. A backup is the way from one to another. */
export async function checkClusterVersion(folder: string, ours: string): Promise<void> {
  const theirs = (await readFile(join(folder, "PG_VERSION"), "utf8").catch(() => ours)).trim();
  if (theirs === ours) return;
  throw new StartupError(
    `${folder} was made by PostgreSQL ${theirs}, and this Sekisho embeds PostgreSQL ${ours}. Nothing was changed. ` +
      `Run "sekisho backup FILE" with the version of Sekisho that last served this folder, then ` +
      `"sekisho restore FILE --data NEW_FOLDER" with this one, and copy secret.key into the new folder.`,
  );
}
