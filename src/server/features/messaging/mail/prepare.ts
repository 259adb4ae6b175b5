import type { BulkMailDraft, MailDraft } from "../../../../model/api/messaging/mail.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { fault } from "../../../../model/faults.ts";
import { isEmailAddress } from "../../../../model/field-types/text.ts";
import type { Search } from "../../../../model/filters.ts";
import { foldAddress } from "../../../../model/folding.ts";
import { isAddressTag, MAIL_FILES_LIMIT, namesIn } from "../../../../model/mail.ts";
import type { Context } from "../../../core/context.ts";
import { badField, badInput, notFound, Problem } from "../../../core/problem.ts";
import { contextFor, requireAction } from "../../../core/requirements.ts";
import { listAttachments, queryRecords, readRecord } from "../../../guard/index.ts";
import type { FileContent } from "../../../lib/files.ts";
import { checkTags } from "../../../lib/tags.ts";
import { findDocumentTemplate, openTemplate } from "../documents/merge.ts";
import { type Filling, fillEach } from "../tags/fill.ts";
import { checkLength, writeMessage } from "../tags/write.ts";
import { addressTagger } from "./addresses.ts";
import { findLinkedRefusals, type Ingredients, lacksPermission, outOfScope, refusalOf } from "./refusals.ts";
import type { Addressee, NewMailing } from "./start.ts";

/** A bulk email as files, in the table of actions. */
export const DOWNLOAD = "bulk-email/download";

const MAX_RECORDS = 2000;
/** The limit on the filled-in values of a whole mailing, since they are all stored at once. */
const MAX_CHARACTERS = 10_000_000;

export function tooManyRecords(limit: number): Problem {
  return new Problem(413, "too-many-recipients", `This can go to ${limit} records at most. Narrow the search.`, {
    limit,
  });
}

function checkWording({ workspace: { catalog } }: Context, menu: string, draft: MailDraft): void {
  if (draft.to.length === 0) throw badField("to", "required");
  const isRecipient = (each: string): boolean =>
    each.includes("{{") ? isAddressTag(catalog, menu, each) : isEmailAddress(each) && !/\p{Cc}/u.test(each);
  const faults = (["to", "cc"] as const)
    .filter((key) => !draft[key].every(isRecipient))
    .map((key) => fault(key, "not-an-email"));
  if (faults.length > 0) throw badInput(faults);
  checkTags(catalog, menu, draft.subject, "subject");
  checkTags(catalog, menu, draft.body, "body");
}

function decodeFiles({ files }: MailDraft): FileContent[] {
  return files.map(({ name, content }, index) => {
    if (/[^A-Za-z0-9+/=\r\n]/.test(content))
      throw badField(`files[${index}].content`, "invalid", { cause: "expected base64" });
    return { name: name.normalize("NFC"), content: Buffer.from(content, "base64") };
  });
}

/** The names of all that is enclosed. Each requires the same permission as downloading it. */
async function checkEnclosures(
  context: Context,
  menu: string,
  draft: MailDraft,
  files: FileContent[],
  record = "",
): Promise<string[]> {
  const held = draft.attachments.length > 0 ? await listAttachments(context, menu, record) : [];
  const attachments = draft.attachments.map((id) => {
    const attachment = held.find((each) => each.id === id);
    if (!attachment) throw notFound("attachment");
    return attachment;
  });
  const sizes = [...attachments.map(({ size }) => size), ...files.map(({ content }) => content.length)];
  if (sizes.reduce((sum, size) => sum + size, 0) > MAIL_FILES_LIMIT) {
    const megabytes = MAIL_FILES_LIMIT / 2 ** 20;
    throw new Problem(413, "too-large", `The files of a mail may have ${megabytes} MB in all.`, { megabytes });
  }
  if (draft.documents.length > 0) requireAction(context, menu, "document");
  const templates = await Promise.all(draft.documents.map((id) => findDocumentTemplate(context, menu, id)));
  return [
    ...templates.map(({ name, kind }) => `${name}.${kind}`),
    ...[...attachments, ...files].map(({ name }) => name),
  ];
}

/** For each record, what the tags of each enclosed document come to. */
async function fillDocuments(
  context: Context,
  menu: string,
  records: RecordView[],
  ids: string[],
): Promise<Filling[][]> {
  const byTemplate: Filling[][] = [];
  for (const id of ids) {
    const template = await findDocumentTemplate(context, menu, id);
    const { names } = await openTemplate(context, template);
    const fillings = await fillEach(context, records, names, template);
    for (const filling of fillings) checkLength(filling, names);
    byTemplate.push(fillings);
  }
  return records.map((_, index) => byTemplate.flatMap((fillings) => fillings[index] ?? []));
}

async function prepare(
  context: Context,
  { menu, action }: Pick<NewMailing, "menu" | "action">,
  records: RecordView[],
  draft: MailDraft,
): Promise<NewMailing> {
  const { to, cc, subject, body, attachments, documents, language = context.actor.language } = draft;
  checkWording(context, menu, draft);
  const files = decodeFiles(draft);
  const enclosed = await checkEnclosures(context, menu, draft, files, records[0]?.id);
  const letter = { to, cc, subject, body, language, attachments, documents, enclosed };
  const names = namesIn(letter);
  const fillings = await fillEach(context, records, names, letter);
  const documentFillings = await fillDocuments(context, menu, records, documents);
  const messages = records.map(
    (record, index): Ingredients => ({
      record,
      filling: fillings[index] ?? new Map(),
      documents: documentFillings[index] ?? [],
    }),
  );
  const refusals = await findLinkedRefusals(context, { menu, action, to, cc }, messages);
  const lacking = refusals.find((refusal) => refusal && lacksPermission(refusal));
  if (lacking) throw lacking;
  const reached = new Set<string>();
  let characters = 0;
  const addressees = messages.map((message, index): Addressee => {
    const { record, filling } = message;
    characters += checkLength(filling, names);
    if (characters > MAX_CHARACTERS) throw tooManyRecords(index);
    const address = foldAddress(writeMessage({ to, cc: [], subject: "", body: "" }, filling).to.join());
    if (address === "") return { ...message, skipped: "no-address" };
    const lacksDocument = documents.length > 0 && !record.can.includes("document");
    const refusal = lacksDocument ? outOfScope(context, menu, "document") : refusals[index];
    if (refusal) return { ...message, skipped: "out-of-reach", refusal };
    if (reached.has(address)) return { ...message, skipped: "same-address" };
    reached.add(address);
    return message;
  });
  return { menu, action, letter, files, addressees };
}

export async function prepareMail(context: Context, menu: string, id: string, draft: MailDraft): Promise<NewMailing> {
  const record = await readRecord(context, menu, id, "email");
  if (draft.documents.length > 0) await readRecord(context, menu, id, "document");
  const tagged = await addressTagger(context, record);
  const recipients = { to: draft.to.map(tagged), cc: draft.cc.map(tagged) };
  const mailing = await prepare(context, { menu, action: "email" }, [record], { ...draft, ...recipients });
  const [{ skipped, refusal } = {}] = mailing.addressees;
  if (skipped) throw refusal ?? badField("to", "required");
  return mailing;
}

async function findAll(context: Context, menu: string, search: Search): Promise<RecordView[]> {
  const query = queryRecords(context, menu, search, "bulk-email");
  const ids = await query.ids(MAX_RECORDS + 1);
  if (ids.length > MAX_RECORDS) throw tooManyRecords(MAX_RECORDS);
  // Newest first, as the list shows them.
  return query.read(ids.reverse());
}

export async function prepareBulkMail(context: Context, menu: string, draft: BulkMailDraft): Promise<NewMailing> {
  const { search, total, to, ...rest } = draft;
  if (!isAddressTag(context.workspace.catalog, menu, to)) {
    throw badField("to", "invalid", { cause: "expected the tag of an email field" });
  }
  const records = await findAll(context, menu, search);
  if (total !== undefined && total !== records.length) {
    throw new Problem(409, "recipients-changed", "The search finds other records than it did for the preview.");
  }
  return prepare(contextFor(context, menu, "bulk-email"), { menu, action: "bulk-email" }, records, {
    ...rest,
    to: [to],
    cc: [],
    attachments: [],
  });
}

/** The mailing without the messages that the actor may not have as files. Only a bulk email takes more for that. */
export async function narrowToFiles(context: Context, mailing: NewMailing): Promise<NewMailing> {
  const { menu, letter, addressees } = mailing;
  if (mailing.action === "email") return mailing;
  const ids = addressees.map(({ record }) => record.id);
  const lacking = refusalOf(() => requireAction(context, menu, DOWNLOAD));
  const inScope = new Set(lacking ? [] : await queryRecords(context, menu, { ids }, DOWNLOAD).ids(MAX_RECORDS));
  const linked = await findLinkedRefusals(context, { ...letter, menu, action: DOWNLOAD }, addressees);
  const narrowed = addressees.map((each, index): Addressee => {
    const refusal = inScope.has(each.record.id) ? linked[index] : (lacking ?? outOfScope(context, menu, "export"));
    return each.skipped || !refusal ? each : { ...each, skipped: "out-of-reach", refusal };
  });
  return { ...mailing, addressees: narrowed };
}

/** Refuses a mailing that takes a permission which the actor lacks altogether, or that has no message to go. */
export function requireRecipients(mailing: NewMailing): NewMailing {
  const refusals = mailing.addressees.flatMap(({ refusal }) => refusal ?? []);
  const lacking = refusals.find(lacksPermission);
  if (!lacking && mailing.addressees.some(({ skipped }) => !skipped)) return mailing;
  throw (
    lacking ??
    refusals[0] ??
    new Problem(409, "no-recipients", "None of these records has an address that you can see.")
  );
}
