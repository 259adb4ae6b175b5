import type { Generated } from "kysely";
import type { AllowScope, Member } from "../../engine/index.ts";
import type { Language } from "../../model/language.ts";

/** A feature adds its own tables to this interface, with a `declare module` block in its own folder. */
export interface Tables {
  state: { revision: number; shareRevision: number };
  settings: { key: string; value: unknown };
  departments: { id: Generated<string>; name: string; parent: string | null };
  users: UsersTable;
  groups: GroupsTable;
  sessions: SessionsTable;
  passwordLinks: { tokenHash: string; userId: string | null; expiresAt: Date };
  throttles: { key: string; attempts: number; until: Date };
  audit: AuditTable;
  tasks: TasksTable;
}

export interface UsersTable {
  id: Generated<string>;
  version: Generated<number>;
  kind: Generated<"person" | "app">;
  name: string;
  email: string | null;
  passwordHash: string | null;
  type: Generated<"admin" | "standard">;
  active: Generated<boolean>;
  departments: Generated<string[]>;
  startDate: string | null;
  endDate: string | null;
  language: Language | null;
  lastSignInAt: Date | null;
  createdAt: Generated<Date>;
}

export interface GroupsTable {
  id: string;
  version: Generated<number>;
  name: string;
  description: Generated<string>;
  members: Generated<Member[]>;
  /** These two also keep the boxes of retired menus and fields, which the policy leaves out. */
  allow: Generated<Record<string, AllowScope>>;
  deny: Generated<string[]>;
}

export interface SessionsTable {
  id: Generated<string>;
  tokenHash: string;
  userId: string;
  /** The user whom this administrator is viewing the app as. */
  viewingAs: string | null;
  address: string | null;
  userAgent: string | null;
  createdAt: Generated<Date>;
  lastSeenAt: Generated<Date>;
}

export interface AuditTable {
  id: Generated<string>;
  at: Generated<Date>;
  actorId: string | null;
  viewingAs: string | null;
  address: string | null;
  action: string;
  outcome: "allowed" | "denied";
  records: string[];
  /** The user, group, department or other setting that was acted on. */
  subject: string | null;
  fields: string[];
  detail: Record<string, unknown>;
}

export type TaskState = "queued" | "running" | "done" | "failed" | "cancelled";

export interface TasksTable {
  id: Generated<string>;
  kind: string;
  userId: string;
  address: string | null;
  state: Generated<TaskState>;
  input: unknown;
  result: unknown | null;
  /** The problem document of a failure. */
  problem: Record<string, unknown> | null;
  done: Generated<number>;
  total: number | null;
  /** How often the task has been claimed. A worker whose number is out of date knows that it has lost its lease. */
  attempt: Generated<number>;
  waits: Generated<number>;
  /** While queued, the earliest start. While running, the end of the lease. */
  dueAt: Generated<Date>;
  cancelRequested: Generated<boolean>;
  createdAt: Generated<Date>;
  finishedAt: Date | null;
}
