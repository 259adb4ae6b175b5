import { z } from "zod";
import { LANGUAGES } from "../../model/language.ts";
import { type Database, json } from "../db/database.ts";

/** A company-wide setting. The schema's defaults are its value until it is first saved. */
export interface Setting<Value> {
  key: string;
  schema: z.ZodType<Value>;
}

export type StoredSettings = Readonly<Record<string, unknown>>;

const parsed = new WeakMap<StoredSettings, Map<string, unknown>>();

export function defineSetting<Value>(key: string, schema: z.ZodType<Value>): Setting<Value> {
  return { key, schema };
}

/** Settings are loaded with the workspace, so reading one costs no query and is never stale. */
export function readSetting<Value>({ settings }: { settings: StoredSettings }, { key, schema }: Setting<Value>): Value {
  const values = parsed.get(settings) ?? new Map<string, unknown>();
  if (!values.has(key)) parsed.set(settings, values.set(key, schema.parse(settings[key] ?? {})));
  return values.get(key) as Value;
}

/** Call it inside `changeSettings`, which makes every server load the new value. */
export async function writeSetting<Value>(
  db: Database,
  { key }: Pick<Setting<Value>, "key">,
  value: Value,
): Promise<void> {
  await db
    .insertInto("settings")
    .values({ key, value: json(value) })
    .onConflict((conflict) => conflict.column("key").doUpdateSet((row) => ({ value: row.ref("excluded.value") })))
    .execute();
}

const Company = z.object({
  name: z.string().default(""),
  address: z.string().default(""),
  language: z.enum(LANGUAGES).default("en"),
  timeZone: z.string().default("UTC"),
  currency: z.string().default("JPY"),
  phoneRegion: z.string().default("JP"),
  /** A PNG or JPEG in base64. */
  logo: z.string().nullable().default(null),
});
export type Company = z.infer<typeof Company>;
export const COMPANY = defineSetting("company", Company);

export const SIGN_IN_POLICY = defineSetting(
  "sign-in-policy",
  z.object({
    minPasswordLength: z.int().default(10),
    lockAfterFailures: z.int().default(10),
    lockMinutes: z.int().default(15),
    idleMinutes: z.int().default(480),
    twoStepRequired: z.enum(["nobody", "administrators", "everyone"]).default("nobody"),
  }),
);

/** The menus and option lists, as one document. */
export const CATALOG = { key: "catalog" };
