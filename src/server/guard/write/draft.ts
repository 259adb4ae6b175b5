import { v7 as timeOrderedId } from "uuid";
import type { RecordInput } from "../../../model/api/records/records.ts";
import { type Field, findField, type Option, optionsOf } from "../../../model/catalog.ts";
import { type Fault, fault } from "../../../model/faults.ts";
import { isSameValue, parseValue, type Value, type Values } from "../../../model/field-types/index.ts";
import { fieldAction } from "../../../model/permissions.ts";
import type { Context } from "../../core/context.ts";
import type { Key } from "../../core/duplicate-rules.ts";
import { badInput } from "../../core/problem.ts";
import { covers, type Subject } from "../reach.ts";
import type { Rights } from "../rights.ts";
import type { Changes, StoredRecord } from "../tables.ts";
import { rangeFaults } from "./ranges.ts";

export interface DraftInput extends RecordInput {
  /** When a new record was first created, in another system. Only an administrator may give it. */
  originalDate?: Date;
}

/** A record as it would be after a write. */
export interface Draft {
  id: string;
  /** Absent for a new record. */
  before?: StoredRecord;
  /** For a new record that keeps the creation date that it had in another system. */
  createdAt?: Date;
  owner: string;
  department: string | null;
  phase: string | null;
  data: Values;
  about: Subject[] | null;
  gates: Subject[] | null;
  changes: Changes;
  /** For the duplicate check. Absent while the compared fields stay as they are. */
  keys?: Key[];
}

/** A retired option may stay where it is, but cannot be chosen anew. */
function choosable(options: readonly Option[], held: Value | null | undefined): Option[] {
  return options.filter((option) => !option.retired || [held].flat().includes(option.key));
}

function setSystemFields({ workspace, actor }: Context, rights: Rights, draft: Draft, input: RecordInput): Fault[] {
  const { before } = draft;
  const faults: Fault[] = [];
  if (input.owner !== undefined && !workspace.users.has(input.owner)) faults.push(fault("owner", "unknown-user"));
  if (input.department && !workspace.departments.has(input.department))
    faults.push(fault("department", "unknown-department"));
  draft.owner = input.owner ?? before?.owner ?? actor.id;
  const usual = before ? before.department : (workspace.users.get(draft.owner)?.departments[0] ?? null);
  draft.department = input.department === undefined ? usual : input.department;

  const isBlind = before !== undefined && !covers(rights.seen, before);
  const phases = choosable(rights.menu.phases, isBlind ? null : before?.phase);
  const phase = parseValue("choice", input.phase, phases);
  if ("fault" in phase) faults.push(fault("phase", phase.fault, phase.params));
  draft.phase = input.phase ?? (before ? before.phase : (phases[0]?.key ?? null));
  // As with a hidden field, a version that stayed the same would confirm a guess.
  if (isBlind && input.phase !== undefined) draft.changes.phase = { from: before.phase, to: input.phase };
  return faults;
}

/** Lists sort by the id in place of the creation date, so the id is made from that date too. */
function setOriginalDate({ actor }: Context, draft: Draft, date: Date): Fault[] {
  if (actor.type !== "admin") return [fault("createdAt", "administrators-only")];
  const msecs = date.getTime();
  if (!(msecs >= 0 && msecs <= Date.now())) return [fault("createdAt", "not-in-the-past")];
  Object.assign(draft, { id: timeOrderedId({ msecs }), createdAt: date });
  return [];
}

function setValue(
  { workspace }: Context,
  rights: Rights,
  draft: Draft,
  field: Field,
  input: unknown,
): Fault | undefined {
  const { before } = draft;
  const held = before?.data[field.key] ?? null;
  const isVisible = before === undefined || covers(rights.viewable(field), before);
  const options = field.options ? choosable(optionsOf(workspace.catalog, field), isVisible ? held : null) : undefined;
  const parsed = parseValue(field.type, input, options);
  if ("fault" in parsed) return fault(field.key, parsed.fault, parsed.params);
  // A field that the writer cannot see always counts as changed, or the outcome would confirm a guess.
  if (isVisible && isSameValue(parsed.value, held)) return undefined;
  if (parsed.value === null) delete draft.data[field.key];
  else draft.data[field.key] = parsed.value;
  draft.changes[field.key] = { from: held, to: parsed.value };
  return undefined;
}

/** Applies the input to a stored record or to a new one. Throws a 400 that lists every fault. */
export function makeDraft(context: Context, rights: Rights, input: DraftInput, before?: StoredRecord): Draft {
  const id = before?.id ?? timeOrderedId();
  const draft: Draft = {
    id,
    before,
    owner: "",
    department: null,
    phase: null,
    data: { ...before?.data },
    about: before?.about ?? null,
    gates: before?.gates ?? null,
    changes: {},
  };
  const faults = setSystemFields(context, rights, draft, input);
  if (input.originalDate && !before) faults.push(...setOriginalDate(context, draft, input.originalDate));
  for (const [key, value] of Object.entries(input.values ?? {})) {
    const field = findField(rights.menu, key);
    const found = field ? setValue(context, rights, draft, field, value) : fault(key, "unknown-field");
    if (found) faults.push(found);
  }
  for (const field of rights.fields) {
    if (!field.required || field.key in draft.data || faults.some((each) => each.field === field.key)) continue;
    // A field made required later does not block other edits, and nobody is asked for what they may not write.
    const isAsked = before ? field.key in draft.changes : covers(rights.writable(field, "fill"), draft);
    if (isAsked) faults.push(fault(field.key, "required"));
  }
  // An undo puts back what was stored, even a backwards range.
  if (faults.length === 0 && !context.actor.undoing) faults.push(...rangeFaults(rights, draft));
  if (faults.length > 0) throw badInput(faults);
  return draft;
}

/** Notes the changes of owner, department and phase, once those are settled. */
export function noteSystemChanges(draft: Draft): void {
  for (const key of ["owner", "department", "phase"] as const) {
    const from = draft.before ? draft.before[key] : draft[key];
    if (from !== draft[key]) draft.changes[key] = { from, to: draft[key] };
  }
}

/** A write to a protected field is refused, never dropped. */
export function checkProtectedFields(rights: Rights, draft: Draft): void {
  const [record, use] = draft.before ? ([draft.before, "edit"] as const) : ([{ ...draft, id: "" }, "fill"] as const);
  for (const field of rights.fields) {
    if (field.key in draft.changes && !covers(rights.writable(field, use), record)) {
      throw rights.refusal(fieldAction(field.key, use), record);
    }
  }
}
