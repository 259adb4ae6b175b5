import { PolicyError } from "./policy.ts";

/** The path to a value in a policy, such as `["groups", 2, "deny"]`. */
export type Place = readonly (string | number)[];

const INSTANT = /^(\d{4}-\d{2}-\d{2})T([01]\d|2[0-3]):[0-5]\d(:[0-5]\d(\.\d+)?)?(Z|[+-]([01]\d|2[0-3]):[0-5]\d)$/;

/** A short description of a value, for an error message. */
export function describe(value: unknown): string {
  if (value === undefined) return "nothing";
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object" && value !== null) return "an object";
  return typeof value === "string" ? JSON.stringify(value.slice(0, 80)) : String(value);
}

/** A plain object. With `keys`, any other key is a fault, so that a misspelt `deny` cannot pass. */
export function readObject(value: unknown, place: Place, keys?: readonly string[]): Record<string, unknown> {
  if (Object.prototype.toString.call(value) !== "[object Object]") {
    throw new PolicyError(place, `expected an object, found ${describe(value)}`);
  }
  const object = value as Record<string, unknown>;
  if (!keys) return object;
  for (const key in object) {
    if (!keys.includes(key)) {
      throw new PolicyError([...place, key], `unknown key ${describe(key)}; the keys here are ${keys.join(", ")}`);
    }
  }
  return object;
}

function readList(value: unknown, place: Place): readonly unknown[] {
  if (!Array.isArray(value)) throw new PolicyError(place, `expected a list, found ${describe(value)}`);
  return value;
}

export function readId(value: unknown, place: Place): string {
  if (typeof value !== "string" || value === "") {
    throw new PolicyError(place, `expected a non-empty string, found ${describe(value)}`);
  }
  return value;
}

/** `Date.parse` alone would take February 30th, and read a time without a zone as local. */
export function isInstant(value: unknown): value is string {
  const day = typeof value === "string" ? INSTANT.exec(value)?.[1] : undefined;
  const midnight = new Date(`${day}T00:00:00Z`);
  return day !== undefined && !Number.isNaN(midnight.getTime()) && midnight.toISOString().startsWith(day);
}

export function checkInstant(value: unknown, place: Place): void {
  if (!isInstant(value)) {
    throw new PolicyError(place, `expected a time such as "2027-04-01T00:00:00Z", found ${describe(value)}`);
  }
}

/**
 * Visits a list's entries, and prefixes the path of any `PolicyError` with the entry's key and index. Building paths
 * only on failure keeps large policies quick to check.
 */
export function eachEntry(list: unknown, key: string, visit: (entry: unknown) => void): void {
  const entries = readList(list, [key]);
  let index = 0;
  try {
    for (; index < entries.length; index++) visit(entries[index]);
  } catch (error) {
    if (!(error instanceof PolicyError)) throw error;
    throw new PolicyError([key, index, ...error.segments], error.message.slice(error.path.length + 2));
  }
}
