import { setImmediate as nextTurn } from "node:timers/promises";
import type { MailPreview } from "../../../../model/api/messaging/mail.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { audit } from "../../../core/audit.ts";
import type { Context } from "../../../core/context.ts";
import { nameRecords } from "../../../guard/index.ts";
import { findDocumentTemplate, layOutPdf } from "../documents/merge.ts";
import { disclosed, sensitiveTags, warningsOf, writeMessage } from "../tags/write.ts";
import { narrowToFiles } from "./prepare.ts";
import { permissionsIn } from "./refusals.ts";
import type { Addressee, NewMailing } from "./start.ts";

const PREVIEWED = 20;

/** What the PDFs of all the messages cannot show, and in whose. */
async function findUnprintable(
  context: Context,
  { menu, letter, addressees }: NewMailing,
): Promise<Pick<MailPreview, "unprintable" | "unprintableIn">> {
  const characters = new Set<string>();
  const records = new Set<RecordView>();
  for (const [index, id] of letter.documents.entries()) {
    const template = await findDocumentTemplate(context, menu, id);
    for (const { record, documents } of template.kind === "pdf" ? addressees : []) {
      const { unprintable } = await layOutPdf(template, documents[index] ?? new Map());
      for (const character of unprintable) characters.add(character);
      if (unprintable.length > 0) records.add(record);
      // Other people's requests get their turn during a large mailing.
      await nextTurn();
    }
  }
  const named = [...records].slice(0, PREVIEWED).map(({ id, menu, title }) => ({ id, menu, title }));
  return { unprintable: [...characters], unprintableIn: named };
}

/** The confidential records that the messages are about, or take a value from. */
async function countConfidential(context: Context, addressees: Addressee[]): Promise<number> {
  const { records } = disclosed(
    addressees.map(({ record }) => record),
    addressees.flatMap(({ filling, documents }) => [filling, ...documents]),
  );
  return [...(await nameRecords(context, records)).values()].filter(({ inConfidence }) => inConfidence).length;
}

export async function previewMailing(context: Context, mailing: NewMailing): Promise<MailPreview> {
  const { menu, letter, addressees } = mailing;
  const going = addressees.filter(({ skipped }) => !skipped);
  const asFiles = (await narrowToFiles(context, { ...mailing, addressees: going })).addressees;
  const downloadable = asFiles.filter(({ skipped }) => !skipped).length;
  // Many messages at once would be an export by another name. One is what Email shows anyway.
  const shown = going.slice(0, downloadable === going.length ? PREVIEWED : 1);
  const [records, fillings] = [shown.map(({ record }) => record), shown.map(({ filling }) => filling)];
  await audit(context, { action: "mail.preview", ...disclosed(records, fillings), detail: { menu } });
  const sensitive = going.flatMap(({ record, documents }) => documents.flatMap((each) => sensitiveTags(record, each)));
  return {
    confidential: (await countConfidential(context, going)) || undefined,
    total: addressees.length,
    recipients: going.length,
    skipped: addressees.flatMap(({ record: { id, menu, title, inConfidence }, skipped }) =>
      skipped ? { record: { id, menu, title, inConfidence }, reason: skipped } : [],
    ),
    messages: fillings.map((filling) => writeMessage(letter, filling)),
    warnings: warningsOf([...addressees.map(({ filling }) => filling), ...going.flatMap(({ documents }) => documents)]),
    sensitive: [...new Set(sensitive)],
    ...(await findUnprintable(context, { ...mailing, addressees: going })),
    missing: permissionsIn(addressees.map(({ refusal }) => refusal)),
    download: { messages: downloadable, missing: permissionsIn(asFiles.map(({ refusal }) => refusal)) },
  };
}
