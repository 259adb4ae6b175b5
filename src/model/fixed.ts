import { builtInCatalog } from "./built-in/index.ts";
import { type Field, findField, findRecordMenu, type RecordMenu } from "./catalog.ts";

// The parts of the catalog that Customize may not change, because the product's own code depends on them.

export const FIELD_TRAITS = ["required", "list", "protected", "retired"] as const;
export type FieldTrait = (typeof FIELD_TRAITS)[number];
export type FixedReason = "names-records" | "required-link" | "used-by-product";

const BUILT_IN = builtInCatalog();

/** Tasks and sent mail are kept as Activities, and a placement ends a Process. */
const USED_FIELDS = new Map([["activity", ["kind", "record", "from", "participants", "memo"]]]);
const USED_PHASES = new Map([
  ["activity", ["planned", "done", "queued", "sent", "not-sent", "failed"]],
  ["process", ["accepted", "closed"]],
]);
const USED_OPTIONS = new Map([["activity-kind", ["task", "mail"]]]);

/** The reason that this trait of a field cannot be changed, or undefined if it can. */
export function whyFixed(menu: RecordMenu, field: Field, trait: FieldTrait): FixedReason | undefined {
  const described = findRecordMenu(BUILT_IN, menu.key);
  const isTitle = menu.titleFields.includes(field.key);
  const beganRequired = described ? findField(described, field.key)?.required : isTitle;
  // A required link cannot be protected either, because a user who may not edit it would have to leave it empty.
  if (beganRequired && field.type === "link" && trait !== "list") return "required-link";
  if (isTitle && (trait === "required" ? beganRequired : trait !== "protected")) return "names-records";
  return trait === "retired" && USED_FIELDS.get(menu.key)?.includes(field.key) ? "used-by-product" : undefined;
}

export function isFixedPhase(menu: string, phase: string): boolean {
  return USED_PHASES.get(menu)?.includes(phase) ?? false;
}

export function isFixedOption(list: string, option: string): boolean {
  return USED_OPTIONS.get(list)?.includes(option) ?? false;
}
