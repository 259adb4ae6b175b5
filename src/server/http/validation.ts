import type { z } from "zod";
import { FAULT_TEXT, type Fault, type FaultCode, fault } from "../../model/faults.ts";
import { isStorable } from "../../model/field-types/text.ts";
import { badField, badInput } from "../core/problem.ts";

const MAX_DEPTH = 16;

function fieldName(path: readonly PropertyKey[], whole: string): string {
  const name = path.map((step) => (typeof step === "number" ? `[${step}]` : `.${String(step)}`)).join("");
  return name.replace(/^\./, "").slice(0, 200) || whole;
}

/** Refuses, anywhere in the input, text that PostgreSQL would fail on. */
function checkStorable(input: unknown, path: PropertyKey[], whole: string): void {
  if (typeof input === "string" && !isStorable(input)) throw badField(fieldName(path, whole), "bad-character");
  if (typeof input !== "object" || input === null) return;
  if (path.length >= MAX_DEPTH) throw badField(fieldName(path, whole), "invalid", { cause: "nested too deeply" });
  for (const [key, value] of Object.entries(input)) {
    if (!isStorable(key)) throw badField(fieldName(path, whole), "bad-character");
    path.push(Array.isArray(input) ? Number(key) : key);
    checkStorable(value, path, whole);
    path.pop();
  }
}

function toFaults(issue: z.core.$ZodIssue, whole: string): Fault[] {
  const field = fieldName(issue.path, whole);
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map((key) => fault(fieldName([...issue.path, key], whole), "unknown-key"));
  }
  // A refinement names its fault with `params: { fault }`.
  const named: unknown = issue.code === "custom" ? issue.params?.fault : undefined;
  if (typeof named === "string" && named in FAULT_TEXT) return [fault(field, named as FaultCode)];
  if (issue.code === "invalid_type" && issue.input === undefined) return [fault(field, "required")];
  if (issue.code === "too_small" && issue.origin === "string") {
    return [
      issue.minimum === 1 ? fault(field, "required") : fault(field, "too-short", { limit: Number(issue.minimum) }),
    ];
  }
  if (issue.code === "too_big" && issue.origin === "string")
    return [fault(field, "too-long", { limit: Number(issue.maximum) })];
  if (issue.code === "invalid_value") return [fault(field, "not-an-option", { options: issue.values.join(", ") })];
  return [fault(field, "invalid", { cause: issue.message.replace(/^Invalid input: /, "") })];
}

/** The input as its schema gives it, or a 400 that names each field and its cause. */
export function parseInput<Output>(schema: z.ZodType<Output>, input: unknown, whole: string): Output {
  checkStorable(input, [], whole);
  const parsed = schema.safeParse(input, { reportInput: true });
  if (!parsed.success) throw badInput(parsed.error.issues.flatMap((issue) => toFaults(issue, whole)));
  checkStorable(parsed.data, [], whole);
  return parsed.data;
}
