import { SHARE } from "../../../model/actions.ts";
import type { RecordInput, RecordView } from "../../../model/api/records/records.ts";
import type { BulkChange } from "../../../model/api/transfer/bulk.ts";
import { type Field, optionsOf } from "../../../model/catalog.ts";
import { fieldAction } from "../../../model/permissions.ts";
import { type Context, inTransaction, withoutShares } from "../../core/context.ts";
import { badField, notFound, type Problem, staleVersion } from "../../core/problem.ts";
import { requireAction } from "../../core/requirements.ts";
import { nameMatches } from "../duplicates/matches.ts";
import { loadFor, loadStored } from "../load.ts";
import { auditShown, auditSummaries, presentOne } from "../present.ts";
import { covers, isConfidential, type RecordFacts } from "../reach.ts";
import { type Rights, rightsOn } from "../rights.ts";
import type { StoredRecord } from "../tables.ts";
import { checkProtectedFields, type DraftInput, makeDraft } from "./draft.ts";
import { DuplicateProblem } from "./duplicates.ts";
import { checkNewOwnership } from "./ownership.ts";
import { checkReferences, lockTargets } from "./references.ts";
import { type Outcome, type Saved, save, type Write } from "./save.ts";

export type { Outcome };

/** One outcome per input. The good rows are stored, unless the caller rolls its transaction back. */
export function createRecords(
  context: Context,
  menu: string,
  action: "new" | "import",
  inputs: DraftInput[],
): Promise<Outcome[]> {
  const rights = rightsOn(context, menu);
  requireAction(context, menu, action);
  return inTransaction(context, (open) =>
    save(
      open,
      rights,
      action,
      inputs.map((input) => ({ input })),
    ),
  );
}

/** Changes only what each input names. One outcome per input, as for `createRecords`. */
export function updateRecords(
  context: Context,
  menu: string,
  action: "edit" | "update",
  inputs: (RecordInput & { id: string })[],
): Promise<Outcome[]> {
  const rights = rightsOn(context, menu);
  requireAction(context, menu, action);
  return inTransaction(context, async (open) => {
    const stored = await loadStored(
      open,
      inputs.map(({ id }) => id),
      { menu: rights.menu.key, lock: "no key update" },
    );
    const taken = new Set<string>();
    const writes = inputs.map((input): Write | Problem => {
      const before = stored.get(input.id);
      const obstacle = rights.obstacle(action, before);
      if (obstacle || !before) return obstacle ?? notFound("record");
      if (taken.has(input.id)) return badField("id", "taken");
      taken.add(input.id);
      return (input.version ?? before.version) === before.version ? { input, before } : staleVersion(before.version);
    });
    return save(open, rights, action, writes);
  });
}

/** Stores one record. The view has what the writer may see of the result, which may be none of its values. */
async function writeOne(
  open: Context,
  menu: string,
  writing: Promise<Outcome[]>,
): Promise<{ saved: Saved; view: RecordView; isSeen: boolean }> {
  const [saved] = await writing;
  if (!saved || "problem" in saved) {
    const problem = saved?.problem;
    throw problem instanceof DuplicateProblem ? await problem.named(open) : problem;
  }
  const record = (await loadStored(open, [saved.id])).get(saved.id);
  if (!record) throw notFound("record");
  const rights = rightsOn(open, menu);
  const view = await presentOne(open, rights, record);
  if (saved.duplicates) view.duplicates = await nameMatches(open, saved.duplicates);
  return { saved, view, isSeen: covers(rights.seen, record) };
}

export function createRecord(context: Context, menu: string, input: RecordInput): Promise<RecordView> {
  return inTransaction(
    context,
    async (open) => (await writeOne(open, menu, createRecords(open, menu, "new", [input]))).view,
  );
}

/** Edit works by id alone, so it must not tell someone who cannot see a record whose it is or how it stands. */
export function updateRecord(context: Context, menu: string, id: string, input: RecordInput): Promise<RecordView> {
  const rights = rightsOn(context, menu);
  return inTransaction(context, async (open) => {
    const { saved, view, isSeen } = await writeOne(open, menu, updateRecords(open, menu, "edit", [{ ...input, id }]));
    const isLogged = await auditShown(open, rights, [view], Object.keys(input.values ?? {}));
    if (!isLogged && saved.changed.length === 0) await auditSummaries(open, [view]);
    // Naming an owner or a department took sight of the record, even if it has now been given away.
    const wasSeen = input.owner !== undefined || input.department !== undefined;
    if (wasSeen || isSeen) return view;
    return { ...view, owner: "", department: null, phase: input.phase ?? null };
  });
}

/** Makes a record confidential or opens it again, under Share alone. */
export function markConfidential(
  context: Context,
  menu: string,
  id: string,
  confidential: boolean,
): Promise<RecordView> {
  return inTransaction(context, async (open) => {
    const { record: before, rights } = await loadFor(open, menu, id, SHARE, { lock: "update" });
    const { view } = await writeOne(open, menu, save(open, rights, "share", [{ input: { confidential }, before }]));
    await auditShown(open, rights, [view]);
    return view;
  });
}

/** A retired option cannot be chosen anew, so a copy goes without it. */
function withoutRetired({ workspace }: Context, field: Field, value: unknown): unknown {
  const retired = optionsOf(workspace.catalog, field).filter((option) => option.retired);
  const isKept = (choice: unknown): boolean => !retired.some(({ key }) => key === choice);
  if (Array.isArray(value)) return value.filter(isKept);
  return isKept(value) ? value : null;
}

/** Whose a copy will be, which decides the protected fields that its maker may fill in. */
async function factsOfCopy(
  context: Context,
  rights: Rights,
  source: StoredRecord,
  overrides: RecordInput,
): Promise<RecordFacts> {
  const { sublistOf } = rights.menu;
  if (sublistOf) {
    const parent = String(overrides.values?.[sublistOf.field]);
    return { ...((await loadStored(context, [parent])).get(parent) ?? source), id: "" };
  }
  const { owner = context.actor.id } = overrides;
  const { department = context.workspace.users.get(owner)?.departments[0] ?? null } = overrides;
  return { id: "", owner, department, about: null, gates: null, data: {} };
}

/** A copy belongs to its maker and carries only the fields that they may see and write, then any overrides. */
export function copyRecord(context: Context, menu: string, id: string, overrides: RecordInput): Promise<RecordView> {
  const rights = rightsOn(context, menu);
  requireAction(context, menu, "copy");
  return inTransaction(context, async (open) => {
    const source = (await loadStored(open, [id], { menu: rights.menu.key })).get(id);
    if (!source) throw notFound("record");
    rights.requireInSight("copy", source);
    const copy = await factsOfCopy(open, rights, source, overrides);
    const { values, links } = await presentOne(withoutShares(open), rights.unshared, source);
    const carried = rights.fields.filter((field) => {
      const isRestricted = "restricted" in (links[field.key] ?? {});
      return field.key in values && covers(rights.writable(field, "fill"), copy) && (!isRestricted || field.required);
    });
    const isLogged = await auditShown(open, rights, [{ id, values }], Object.keys(overrides.values ?? {}));
    if (!isLogged) await auditSummaries(open, [{ id, values }]);
    const copied = carried.map((field) => [field.key, withoutRetired(open, field, values[field.key])]);
    // The copy of a confidential record is confidential whatever the input says.
    const confidential = isConfidential(source) ? undefined : overrides.confidential;
    const input = { ...overrides, confidential, values: { ...Object.fromEntries(copied), ...overrides.values } };
    return (await writeOne(open, menu, save(open, rights, "copy", [{ input, source }]))).view;
  });
}

/** Throws if the actor could not create this record for want of a permission or for a bad value. It stores nothing. */
export function checkNewRecord(context: Context, menu: string, input: RecordInput): void {
  const rights = rightsOn(context, menu);
  requireAction(context, menu, "new");
  const draft = makeDraft(context, rights, input);
  checkNewOwnership(context, rights, "new", draft);
  checkProtectedFields(rights, draft);
}

/** Throws for a change that every record would refuse, so that the user hears of it once and at once. */
export async function checkChange(context: Context, menu: string, change: BulkChange): Promise<void> {
  const rights = rightsOn(context, menu);
  const { values = {}, ...system } = change;
  if (Object.keys({ ...values, ...system }).length === 0) throw badField("change", "required");
  for (const key of ["owner", "department"].filter((each) => each in system)) {
    if (rights.menu.sublistOf) throw badField(key, "follows-parent");
    requireAction(context, menu, "detail");
  }
  const now = new Date();
  const anyRecord = {
    id: "",
    menu,
    version: 0,
    owner: "",
    department: null,
    phase: null,
    data: {},
    about: null,
    gates: null,
  };
  const draft = makeDraft(context, rights, change, { ...anyRecord, createdAt: now, updatedAt: now });
  for (const { key, required, protected: isProtected } of rights.fields.filter(({ key }) =>
    Object.hasOwn(values, key),
  )) {
    if (isProtected) requireAction(context, menu, fieldAction(key, "edit"));
    if (required && !(key in draft.data)) throw badField(key, "required");
  }
  checkReferences(context, rights, draft, await lockTargets(context, rights, [draft]));
}
