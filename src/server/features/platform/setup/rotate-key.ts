import { sql } from "kysely";
import { audit } from "../../../core/audit.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import type { PublicContext } from "../../../core/context.ts";
import { adoptNextKey, prepareNextKey, secretKeys } from "../../../core/secret-key.ts";
import { openWith, sealWith } from "../../../core/secrets.ts";
import { writeSetting } from "../../../core/settings.ts";
import { StartupError } from "../../../db/startup-error.ts";

const MIN_KEY_LENGTH = 32;

export interface Rotation {
  secrets: number;
  /** Where the old key is kept, if the key is a file. */
  oldKeyFile?: string;
}

interface StoredSecret {
  /** Whose or what it is, for an error. */
  name: string;
  sealed: string;
  replace(sealed: string): Promise<unknown>;
}

/** Every object inside a value, itself included. */
function objectsIn(value: unknown): object[] {
  return typeof value === "object" && value !== null ? [value, ...Object.values(value).flatMap(objectsIn)] : [];
}

function secretsInSettings({ db, workspace }: PublicContext): StoredSecret[] {
  return Object.entries(structuredClone(workspace.settings)).flatMap(([key, setting]) =>
    objectsIn(setting).flatMap((holder) =>
      Object.entries(holder)
        .filter(([member, sealed]) => member.startsWith("sealed") && String(sealed).startsWith("v1."))
        .map(([member, sealed]) => ({
          name: `the ${key} setting`,
          sealed,
          replace(resealed: string) {
            Reflect.set(holder, member, resealed);
            return writeSetting(db, { key }, setting);
          },
        })),
    ),
  );
}

async function twoStepSecrets({ db, workspace }: PublicContext): Promise<StoredSecret[]> {
  await sql`lock table two_step in exclusive mode`.execute(db);
  // A set-up that was never finished starts afresh anyway, and must not stand in the way.
  await db.deleteFrom("twoStep").where("confirmed", "=", false).execute();
  const rows = await db.selectFrom("twoStep").select(["userId", "secret"]).execute();
  return rows.map(({ userId, secret }) => ({
    name: `the two-step sign-in of ${workspace.users.get(userId)?.email}`,
    sealed: secret,
    replace: (resealed) => db.updateTable("twoStep").set({ secret: resealed }).where("userId", "=", userId).execute(),
  }));
}

/** Fails unless every secret can be read, so that a wrong key loses nothing. */
async function openAll(context: PublicContext, keys: string[]): Promise<[StoredSecret, string][]> {
  const stored = [...secretsInSettings(context), ...(await twoStepSecrets(context))];
  const opened = stored.map((secret) => openWith(keys, secret.sealed));
  const locked = new Set(stored.filter((_, index) => opened[index] === undefined).map(({ name }) => name));
  if (locked.size === 0) return stored.map((secret, index) => [secret, opened[index] ?? ""]);
  throw new StartupError(
    `The present key does not open ${[...locked].join(", ")}. Nothing was changed. ` +
      "Use the server's own key, or enter or reset those first.",
  );
}

/**
 * For `sekisho admin rotate-key`: encrypts every stored secret with a new key, in one transaction. If it is cut short,
 * the server goes on working, and running it again finishes it.
 */
export async function rotateSecretKey(context: PublicContext, givenKey?: string): Promise<Rotation> {
  const { config } = context.services;
  const isFile = config.secretKey === undefined;
  if (givenKey === undefined ? !isFile : givenKey.trim().length < MIN_KEY_LENGTH) {
    throw new StartupError(`Set SEKISHO_NEW_SECRET_KEY to the new key, of at least ${MIN_KEY_LENGTH} characters.`);
  }
  const { result: secrets } = await changeSettings(context, async (open) => {
    const opened = await openAll(open, [...(await secretKeys(config)), ...(givenKey ? [givenKey] : [])]);
    const key = !isFile && givenKey ? givenKey : await prepareNextKey(config.dataDir, givenKey);
    for (const [stored, secret] of opened) await stored.replace(sealWith(key, secret));
    await audit(open, { action: "secret-key.rotate", detail: { secrets: opened.length } });
    return opened.length;
  });
  return { secrets, oldKeyFile: isFile ? await adoptNextKey(config.dataDir) : undefined };
}
