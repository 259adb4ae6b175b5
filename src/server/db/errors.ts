import pg from "pg";
import { errorCode } from "./startup-error.ts";

const SQLSTATES = { unique: "23505", "foreign-key": "23503" } as const;

/** Whether the error is a violation of this kind of constraint and, if one is named, of that constraint. */
export function violates(error: unknown, kind: keyof typeof SQLSTATES, constraint?: string): boolean {
  if (!(error instanceof pg.DatabaseError) || error.code !== SQLSTATES[kind]) return false;
  return constraint === undefined || error.constraint === constraint;
}

export type DatabaseErrorKind = "away" | "disk-full" | "too-slow" | "collision";

const SOCKET_ERRORS = /^(ECONNREFUSED|ECONNRESET|EPIPE|ETIMEDOUT|EHOSTUNREACH|ENETUNREACH|ENOTFOUND|EAI_AGAIN)$/;
const DRIVER_ERRORS =
  /^(Connection terminated|timeout exceeded when trying to connect|Client has encountered|Client was closed)/;

/** What went wrong with the database itself, as opposed to the request. */
export function classifyDatabaseError(error: unknown): DatabaseErrorKind | undefined {
  if (!(error instanceof Error)) return undefined;
  const code = errorCode(error) ?? "";
  if (code === "53100" || code === "ENOSPC") return "disk-full";
  if (code === "57014") return "too-slow";
  // A deadlock, a failure to serialise, or a lock that was waited for too long.
  if (code === "40P01" || code === "40001" || code === "55P03") return "collision";
  // Whatever its cause, such an error has ended the connection or refused it.
  if (error instanceof pg.DatabaseError && (error.severity === "FATAL" || error.severity === "PANIC")) return "away";
  const cannotConnect = SOCKET_ERRORS.test(code) || ("syscall" in error && error.syscall === "connect");
  return cannotConnect || /^(08|57P0|53300)/.test(code) || DRIVER_ERRORS.test(error.message) ? "away" : undefined;
}
