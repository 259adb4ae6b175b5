import { chown, lchown, readdir, realpath, stat } from "node:fs/promises";
import { dirname, join } from "node:path";

const NOBODY = 65534;

/** PostgreSQL refuses to run as root, so root runs it as `nobody`, which needs no new account. */
export const account: { uid: number; gid: number } | undefined =
  process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

/** Whether PostgreSQL's account may enter every folder on the path. For example, it cannot enter root's home. */
export async function isReachable(path: string): Promise<boolean> {
  if (!account) return true;
  for (let at = await realpath(path); ; at = dirname(at)) {
    if (((await stat(at)).mode & 0o001) === 0) return false;
    if (at === dirname(at)) return true;
  }
}

/** Makes PostgreSQL's account the owner of a folder and its contents, unless it already owns the folder. */
export async function chownToPostgres(folder: string): Promise<void> {
  if (!account || (await stat(folder)).uid === account.uid) return;
  for (const entry of await readdir(folder, { recursive: true })) await lchown(join(folder, entry), NOBODY, NOBODY);
  await chown(folder, NOBODY, NOBODY);
}
