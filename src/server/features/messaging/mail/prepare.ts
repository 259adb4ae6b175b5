import type { BulkMailDraft, MailDraft, MailPreview } from "../../../../model/api/messaging/mail.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { fault } from "../../../../model/faults.ts";
import { isEmailAddress } from "../../../../model/field-types/text.ts";
import type { Search } from "../../../../model/filters.ts";
import { isAddressTag, MAIL_FILES_LIMIT, namesIn } from "../../../../model/mail.ts";
import { audit } from "../../../core/audit.ts";
import type { Context } from "../../../core/context.ts";
import { badField, badInput, notFound, Problem } from "../../../core/problem.ts";
import { requireAction } from "../../../core/requirements.ts";
import { listAttachments, queryRecords, readRecord } from "../../../guard/index.ts";
import type { FileContent } from "../../../lib/files.ts";
import { checkTags } from "../../../lib/tags.ts";
import { findDocumentTemplate, mergeDocument } from "../documents/merge.ts";
import { type Filling, fillEach } from "../tags/fill.ts";
import { checkLength, disclosed, warningsOf, writeMessage } from "../tags/write.ts";
import type { Addressee, NewMailing } from "./start.ts";

const MAX_RECORDS = 2000;
/** The limit on the filled-in values of a whole mailing, since they are all stored at once. */
const MAX_CHARACTERS = 10_000_000;
const PREVIEWED = 20;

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
  const reached = new Set<string>();
  let characters = 0;
  const addressees = records.map((record, index): Addressee => {
    const filling: Filling = fillings[index] ?? new Map();
    characters += checkLength(filling, names);
    if (characters > MAX_CHARACTERS) throw tooManyRecords(index);
    const address = writeMessage({ to, cc: [], subject: "", body: "" }, filling).to.join().toLowerCase();
    if (address === "") return { record, filling, skipped: "no-address" };
    if (documents.length > 0 && !record.can.includes("document")) return { record, filling, skipped: "out-of-reach" };
    if (reached.has(address)) return { record, filling, skipped: "same-address" };
    reached.add(address);
    return { record, filling };
  });
  return { menu, action, letter, files, addressees };
}

export async function prepareMail(context: Context, menu: string, id: string, draft: MailDraft): Promise<NewMailing> {
  const record = await readRecord(context, menu, id, "email");
  if (draft.documents.length > 0) await readRecord(context, menu, id, "document");
  const mailing = await prepare(context, { menu, action: "email" }, [record], draft);
  if (mailing.addressees[0]?.skipped) throw badField("to", "required");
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
  return prepare(context, { menu, action: "bulk-email" }, records, { ...rest, to: [to], cc: [], attachments: [] });
}

export async function previewMailing(context: Context, { menu, letter, addressees }: NewMailing): Promise<MailPreview> {
  const going = addressees.filter(({ skipped }) => !skipped);
  const shown = going.slice(0, PREVIEWED);
  const [records, fillings] = [shown.map(({ record }) => record), shown.map(({ filling }) => filling)];
  const documents = await Promise.all(
    records
      .slice(0, 1)
      .flatMap(({ id }) => letter.documents.map((template) => mergeDocument(context, menu, id, template))),
  );
  await audit(context, { action: "mail.preview", ...disclosed(records, fillings), detail: { menu } });
  return {
    total: addressees.length,
    recipients: going.length,
    skipped: addressees.flatMap(({ record, skipped }) => (skipped ? { record, reason: skipped } : [])),
    messages: fillings.map((filling) => writeMessage(letter, filling)),
    warnings: warningsOf([...addressees, ...documents].map(({ filling }) => filling)),
  };
}
