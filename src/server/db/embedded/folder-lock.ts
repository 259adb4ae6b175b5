import { once } from "node:events";
import { mkdtemp, readlink, rm, symlink } from "node:fs/promises";
import { connect, createServer, type Server } from "node:net";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { errorCode } from "../startup-error.ts";
import { isReachable } from "./account.ts";

const LOCK_LINK = "running";
export const LOCK_SOCKET = "owner.sock";
const RUNTIME_PREFIX = "sekisho-run-";
/** Leaves room for a socket's name within the 104 bytes that its path may have. */
const MAX_TMPDIR_LENGTH = 60;

export interface FolderLock {
  /** A private folder with a short path, for sockets. */
  runtimeDir: string;
  release(): Promise<void>;
}

export async function socketAnswers(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, "connect");
    return true;
  } catch (error) {
    // We may not connect to another account's socket, so assume that its process is alive.
    return errorCode(error) === "EACCES";
  } finally {
    socket.destroy();
  }
}

/** The runtime folder of the process that holds the data folder, if one does. */
export async function findHolder(dataDir: string): Promise<string | null> {
  const runtimeDir = await readlink(join(dataDir, LOCK_LINK)).catch(() => null);
  return runtimeDir !== null && (await socketAnswers(join(runtimeDir, LOCK_SOCKET))) ? runtimeDir : null;
}

/**
 * The lock holder's second socket, inside the data folder. It is for processes with a different /tmp, such as another
 * container on the same volume.
 */
function sharedSocket(folder: string, runtimeDir: string): string {
  return join(folder, `${basename(runtimeDir).slice(-6)}.sock`);
}

async function listenAt(path: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy()).listen(path);
  await once(server.unref(), "listening");
  return server;
}

/**
 * Locks the data folder, or returns null if a running process holds it. The holder proves that it is alive by listening
 * on a socket, which is safer than a process id because ids are reused.
 */
export async function lockFolder(dataDir: string, cleanUp: () => Promise<void>): Promise<FolderLock | null> {
  const link = join(dataDir, LOCK_LINK);
  const base = tmpdir().length <= MAX_TMPDIR_LENGTH && (await isReachable(tmpdir())) ? tmpdir() : "/tmp";
  const runtimeDir = await mkdtemp(join(base, RUNTIME_PREFIX));
  const servers = [await listenAt(join(runtimeDir, LOCK_SOCKET))];
  const discard = async (): Promise<void> => {
    for (const server of servers) server.close();
    await rm(sharedSocket(dataDir, runtimeDir), { force: true });
    await rm(runtimeDir, { recursive: true, force: true });
  };

  try {
    // The data folder's own path may be too long for a socket.
    const shortcut = join(runtimeDir, "data");
    await symlink(resolve(dataDir), shortcut);
    // Some file systems do not support sockets. There the lock relies on the socket in the runtime folder alone.
    servers.push(
      ...(await listenAt(sharedSocket(shortcut, runtimeDir)).then(
        (server) => [server],
        () => [],
      )),
    );
    const previous = await readlink(link).catch(() => null);
    if (previous !== null) {
      const isHeld =
        (await socketAnswers(join(previous, LOCK_SOCKET))) || (await socketAnswers(sharedSocket(shortcut, previous)));
      if (isHeld) return await discard().then(() => null);
      await rm(link, { force: true });
      await rm(sharedSocket(dataDir, previous), { force: true });
    }
    await rm(shortcut);
    await symlink(runtimeDir, link);
    await cleanUp();
    if (previous && basename(previous).startsWith(RUNTIME_PREFIX)) await rm(previous, { recursive: true, force: true });
  } catch (error) {
    await discard();
    if (errorCode(error) === "EEXIST") return null;
    throw error;
  }
  return { runtimeDir, release: () => rm(link, { force: true }).then(discard) };
}
