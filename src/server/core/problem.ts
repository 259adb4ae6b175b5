import { STATUS_CODES } from "node:http";
import type { ProblemDocument } from "../../model/api/common.ts";
import { type Fault, type FaultCode, fault, type Params } from "../../model/faults.ts";

/**
 * The real reason for a refusal, for the audit log only. The caller never sees it, because a hidden record must look
 * like a missing one.
 */
export interface Denial {
  action: string;
  reason: string;
  record?: string;
}

/**
 * An expected failure, sent as an RFC 9457 problem document. The browser picks its message by `code` and fills in
 * `members`.
 */
export class Problem extends Error {
  readonly status: number;
  readonly code: string;
  readonly members: Record<string, unknown>;
  denial?: Denial;

  constructor(status: number, code: string, detail: string, members: Record<string, unknown> = {}) {
    super(detail);
    this.status = status;
    this.code = code;
    this.members = members;
  }

  /**
   * Marks this refusal for the audit log. The entry is written after the transaction has rolled back, so that it is
   * kept.
   */
  audited(denial: Denial): this {
    this.denial = denial;
    return this;
  }

  toDocument(): ProblemDocument {
    const { status, code, message: detail, members } = this;
    return { ...members, type: "about:blank", title: STATUS_CODES[status] ?? "Error", status, code, detail };
  }
}

const MAX_FAULTS = 50;

export function badInput(faults: Fault[]): Problem {
  const errors = faults.slice(0, MAX_FAULTS);
  return new Problem(400, "bad-input", `${errors.map(({ message }) => message).join("; ")}.`, { errors });
}

export function badField(field: string, code: FaultCode, params?: Params): Problem {
  return badInput([fault(field, code, params)]);
}

/** A 409 for a value that must be unique and is already in use. */
export function taken(field: string): Problem {
  return new Problem(409, "taken", `That ${field} is already in use.`, { errors: [fault(field, "taken")] });
}

export function notFound(what: string): Problem {
  return new Problem(404, "not-found", `There is no such ${what}.`);
}

export function staleVersion(current: number): Problem {
  return new Problem(409, "stale-version", "Someone else has saved a newer version.", { version: current });
}

/** A version in a change is optional, but one that is given must be the current one. */
export function checkVersion(given: number | undefined, current: number): void {
  if (given !== undefined && given !== current) throw staleVersion(current);
}

export function denied(permission: string, reason: string, record?: string): Problem {
  const problem = new Problem(403, "denied", `This takes the permission ${permission} (${reason}).`, {
    permission,
    reason,
  });
  return problem.audited({ action: permission, reason, record });
}

export function tooFast(retryAfter: number): Problem {
  return new Problem(429, "too-fast", `Too many attempts. Try again in ${retryAfter} seconds.`, { retryAfter });
}

/** The refusal of a change after which one of the maker's own permissions would reach a record that it does not now. */
export function widening(permission: string, record?: string): Problem {
  const detail = `This would bring the record within your own ${permission}, and nobody may widen their own access.`;
  const problem = new Problem(403, "denied", detail, { permission, reason: "out-of-scope", widens: true });
  return problem.audited({ action: permission, reason: "widens-access", record });
}
