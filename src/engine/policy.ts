/** How far an Allow reaches. */
export type AllowScope = "own" | "department" | "all";

/** The outcome of a decision: an Allow's reach, or `none` when denied. */
export type Scope = "none" | AllowScope;

/** Everything that decides access. The order of any list never matters. */
export interface Policy {
  version: 1;
  /** The permissions that groups decide. */
  permissions: readonly string[];
  /** The permissions that administrators alone hold, whatever any group says. */
  adminOnly: readonly string[];
  departments: readonly Department[];
  users: readonly User[];
  groups: readonly Group[];
}

/** A node of the department tree. */
export interface Department {
  id: string;
  parent: string | null;
}

/** Someone who asks for access. An inactive user is denied everything. */
export interface User {
  id: string;
  type: "admin" | "standard";
  active: boolean;
  departments: readonly string[];
}

/** A security group. A permission may be in both `allow` and `deny`; the Deny wins. */
export interface Group {
  id: string;
  name: string;
  members: readonly Member[];
  allow: Readonly<Record<string, AllowScope>>;
  deny: readonly string[];
}

/** When a membership holds: ISO 8601 instants with a time zone, `from` inclusive and `until` exclusive. */
export interface Period {
  from?: string;
  until?: string;
}

/** One user, or everyone in and below a department. */
export type Member = ({ user: string } | { department: string }) & Period;

/** The part of a record that scopes look at. */
export interface Ownership {
  owner?: string | null;
  department?: string | null;
  /** Who the record is lent to. */
  shares?: readonly Share[];
  /** It is open only to its owner, to those whose `see-confidential` reaches it, and to those it is lent to. */
  confidential?: boolean;
  /** The records that it hangs on, however far up. Each that is confidential must let the user in too. */
  above?: readonly (Ownership & { menu: string })[];
}

/** `view` widens `list` and `detail`. `edit` also widens `edit`, `email`, `document` and the web searches. */
export type ShareLevel = "view" | "edit";

/** One record, lent to one user. `until` is an ISO 8601 instant, and is exclusive. */
export interface Share {
  user: string;
  level: ShareLevel;
  until?: string | null;
}

/** A policy that is not valid. Nothing is decided from it. */
export class PolicyError extends Error {
  /** The place of the fault, such as `["groups", 2, "deny", 0]`. */
  readonly segments: readonly (string | number)[];
  /** The same place as text, such as `groups[2].deny[0]`. */
  readonly path: string;

  constructor(segments: readonly (string | number)[], fault: string) {
    const path = segments.map(formatSegment).join("").replace(/^\./, "") || "policy";
    super(`${path}: ${fault}`);
    this.name = "PolicyError";
    this.segments = segments;
    this.path = path;
  }
}

function formatSegment(segment: string | number): string {
  const isPlainKey = typeof segment === "string" && /^[A-Za-z]\w*$/.test(segment);
  return isPlainKey ? `.${segment}` : `[${JSON.stringify(segment)}]`;
}
