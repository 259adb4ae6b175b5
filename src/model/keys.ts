import { ACTION_KEYS } from "./actions.ts";
import { SYSTEM_FIELDS } from "./system-fields.ts";

export const MAX_KEY_LENGTH = 40;

/** A key cannot contain a dot, because dots separate the parts of a permission and of a tag. */
const KEY_PATTERN = /^[a-z][A-Za-z0-9]*([-_][A-Za-z0-9]+)*$/;
const OPTION_KEY_PATTERN = /^[A-Za-z0-9]+([-_][A-Za-z0-9]+)*$/;

/**
 * Reserved because a menu with such a key would have permissions named like those of Settings, or like audit events.
 */
const RESERVED_PREFIXES = [
  ...["apps", "settings", "user", "department", "group", "policy", "session", "app", "record", "saved-search"],
  ...["menu", "field", "phase", "action", "option", "option-list", "company-profile"],
  ...["ip-restriction", "sign-in-policy", "smtp", "import-mapping", "duplicate-rule"],
];
const PATH_SEGMENTS = ["bin", "edit", "export", "import", "new", "records", "reports", "search"];

const RESERVED = {
  menu: [...RESERVED_PREFIXES, ...PATH_SEGMENTS],
  // `record` is a common type in other systems, and no use of an app's menu is written to the audit log.
  appMenu: [...RESERVED_PREFIXES, ...PATH_SEGMENTS].filter((word) => word !== "record"),
  field: [...Object.keys(SYSTEM_FIELDS), "id", "version", "createdBy"],
  action: [...ACTION_KEYS, "field", "reassign", "restore", "erase"],
  list: [],
  option: [],
} satisfies Record<string, string[]>;
export type KeyKind = keyof typeof RESERVED;

function normaliseKey(key: string): string {
  return key.replace(/[-_]/g, "").toLowerCase();
}

/** Keys that differ only in case or punctuation count as one, since a spreadsheet's header could mean either. */
export function isSameKey(a: string, b: string): boolean {
  return normaliseKey(a) === normaliseKey(b);
}

export function isWellFormedKey(kind: KeyKind, key: string): boolean {
  return key.length <= MAX_KEY_LENGTH && (kind === "option" ? OPTION_KEY_PATTERN : KEY_PATTERN).test(key);
}

export function isReservedKey(kind: KeyKind, key: string): boolean {
  return key in Object.prototype || key === "prototype" || RESERVED[kind].some((word) => isSameKey(word, key));
}

/**
 * Makes an unused key from a name: camelCase for a field, kebab-case for the rest. A name with no Latin letters gets a
 * numbered key such as `field1`.
 */
export function makeKey(kind: KeyKind, name: string, taken: readonly string[]): string {
  const plain = name.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();
  const kebab = (plain.slice(0, MAX_KEY_LENGTH - 8).match(/[a-z0-9]+/g) ?? []).join("-");
  const fromName = kind === "field" ? kebab.replace(/-(.)/g, (_, first: string) => first.toUpperCase()) : kebab;
  const isNamed = isWellFormedKey(kind, fromName);
  const used = new Set(taken.map(normaliseKey));
  for (let number = 1; ; number++) {
    const key = isNamed && number === 1 ? fromName : `${isNamed ? fromName : kind}${number}`;
    if (!used.has(normaliseKey(key)) && !isReservedKey(kind, key)) return key;
  }
}
