import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdir, readFile, rename, rm } from "node:fs/promises";
import { totalmem } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { StartupError } from "../startup-error.ts";
import { account, chownToPostgres } from "./account.ts";
import { LOCK_SOCKET, socketAnswers } from "./folder-lock.ts";

export const SUPERUSER = "sekisho";
const SOCKET = ".s.PGSQL.5432";
const RESTART_DELAY = 300;

/** Stops PostgreSQL when its standard input closes, which happens however this process ends. */
const WATCHDOG = `
exec 3<&0
"$@" &
database=$!
{ read -r _ <&3; kill -INT "$database"; } >/dev/null 2>&1 &
watcher=$!
wait "$database"
status=$?
kill "$watcher" 2>/dev/null
exit "$status"`;

export interface Cluster {
  /** The last error that PostgreSQL printed. */
  lastError(): string;
  /** How often PostgreSQL has ended by itself. */
  exits(): number;
  stop(): Promise<void>;
}

/**
 * The path by which PostgreSQL finds the folder that it is started in. Its account may be barred from the parent
 * folders, and /proc/self/cwd bypasses them.
 */
function pathFromInside(folder: string): string {
  return account && process.platform === "linux" ? "/proc/self/cwd" : folder;
}

/**
 * The size of `shared_buffers`: an eighth of the machine's or container's memory, from 128 MB to 2 GB. Pages are
 * allocated only when used.
 */
function sharedMegabytes(): number {
  const memory = Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY);
  return Math.min(Math.max(Math.floor(memory / 2 ** 23), 128), 2048);
}

function launch(command: string, args: string[], cwd: string, onOutput: (text: string) => void): ChildProcess {
  // Its own process group keeps Ctrl-C from stopping the database before the server has drained.
  const child = spawn(command, args, {
    cwd,
    ...account,
    detached: true,
    env: { PATH: "/usr/bin:/bin", LC_ALL: "C" },
    stdio: ["pipe", "ignore", "pipe"],
  });
  child.stderr?.setEncoding("utf8").on("data", onOutput);
  child.stdin?.on("error", () => undefined);
  return child;
}

function lastErrorIn(output: string): string {
  const lines = output.trim().split("\n");
  return lines.findLast((line) => /FATAL|PANIC|error/.test(line)) ?? lines.at(-1) ?? "";
}

/**
 * Creates the cluster if it is missing. It is built in a temporary folder and then renamed, so that an interrupted
 * first start leaves no broken cluster.
 */
export async function ensureCluster(bin: string, folder: string): Promise<void> {
  if (existsSync(folder)) return chownToPostgres(folder);
  const unfinished = `${folder}.new`;
  await rm(unfinished, { recursive: true, force: true });
  await mkdir(unfinished, { mode: 0o700 });
  await chownToPostgres(unfinished);
  let output = "";
  const args = ["-D", pathFromInside(unfinished), "-E", "UTF8", "--locale=C", "-U", SUPERUSER, "--auth=trust"];
  const initdb = launch(join(bin, "initdb"), args, unfinished, (text) => {
    output += text;
  });
  const [code] = await once(initdb, "close");
  if (code !== 0) throw new StartupError(`The database could not be created in ${folder}: ${lastErrorIn(output)}`);
  await rename(unfinished, folder);
}

/** Runs PostgreSQL on a private socket alone, and starts it again whenever it ends. */
export function runCluster(bin: string, folder: string, socketDir: string, settings: Record<string, string>): Cluster {
  const flags = Object.entries({
    listen_addresses: "",
    unix_socket_directories: socketDir,
    shared_buffers: `${sharedMegabytes()}MB`,
    max_wal_size: "2GB",
    random_page_cost: "1.1",
    // Failed statements and their details would carry record values into the log.
    log_min_error_statement: "panic",
    log_min_messages: "fatal",
    ...settings,
  }).flatMap(([name, value]) => ["-c", `${name}=${value}`]);
  const args = ["-c", WATCHDOG, "sh", join(bin, "postgres"), "-D", pathFromInside(folder), ...flags];
  let child: ChildProcess | undefined;
  let stopping = false;
  let output = "";
  let exits = 0;

  const running = (async () => {
    while (!stopping) {
      child = launch("/bin/sh", args, folder, (text) => {
        output = (output + text).slice(-4000);
      });
      await once(child, "exit").catch(() => undefined);
      child.stdin?.destroy();
      exits++;
      if (!stopping) await sleep(RESTART_DELAY);
    }
  })();

  return {
    lastError: () => lastErrorIn(output),
    exits: () => exits,
    stop() {
      stopping = true;
      child?.stdin?.end();
      return running;
    },
  };
}

/**
 * Stops a PostgreSQL that outlived both its server and its watchdog. Process ids are reused, so the one in
 * postmaster.pid is trusted only if the socket still answers.
 */
export async function stopOrphan(folder: string): Promise<void> {
  const [pid, , , , socketDir] = (await readFile(join(folder, "postmaster.pid"), "utf8").catch(() => "")).split("\n");
  if (!socketDir || !(Number(pid) > 1) || !(await socketAnswers(join(socketDir, SOCKET)))) return;
  // A copied data folder still names the original's socket. If the original's server is running, leave its database
  // alone.
  if (await socketAnswers(join(socketDir, LOCK_SOCKET))) return;
  try {
    process.kill(Number(pid), "SIGINT");
  } catch {
    // It ended in the meantime.
  }
}
