import type { MailAddresses } from "../../../../model/api/messaging/mail.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { foldAddress } from "../../../../model/folding.ts";
import { addressTags } from "../../../../model/mail.ts";
import { writeTag } from "../../../../model/tags.ts";
import { audit } from "../../../core/audit.ts";
import type { Context } from "../../../core/context.ts";
import type { Problem } from "../../../core/problem.ts";
import { type Filling, fill } from "../tags/fill.ts";
import { disclosed } from "../tags/write.ts";
import { findLinkedRefusals, permissionsIn } from "./refusals.ts";

interface KnownAddress {
  tag: string;
  address: string;
  filling: Filling;
  refusal?: Problem;
}

/** The addresses that the actor sees on a record and on its parents, the nearest first. */
async function findAddresses(context: Context, record: RecordView): Promise<KnownAddress[]> {
  const { menu } = record;
  const filled = await fill(context, record, addressTags(context.workspace.catalog, menu), context.actor);
  const known = [...filled]
    .filter(([, { text }]) => text)
    .map(([name, value]) => ({ tag: writeTag(name), address: value.text, filling: new Map([[name, value]]) }));
  const refusals = await findLinkedRefusals(
    context,
    { menu, action: "email", to: known.map(({ tag }) => tag), cc: [] },
    known.map(({ filling }) => ({ record, filling, documents: [] })),
  );
  return known.map((each, index) => ({ ...each, refusal: refusals[index] }));
}

export async function listAddresses(context: Context, record: RecordView): Promise<MailAddresses> {
  const known = await findAddresses(context, record);
  const offered = known.filter(({ refusal }) => !refusal);
  const fillings = offered.map(({ filling }) => filling);
  if (offered.length > 0) await audit(context, { action: "mail.addresses", ...disclosed([record], fillings) });
  return {
    items: offered.map(({ tag, address }) => ({ tag, address })),
    refused: known.flatMap(({ tag, refusal }) => permissionsIn([refusal]).map((permission) => ({ tag, permission }))),
  };
}

/**
 * Gives a function that turns a typed address into the tag of the field that holds it, if one does. It then takes the
 * same permissions as the tag, shows in the log only to those who may see the field, and is erased with its record.
 */
export async function addressTagger(context: Context, record: RecordView): Promise<(typed: string) => string> {
  const known = await findAddresses(context, record);
  return (typed) => {
    const same = known.filter(({ address }) => foldAddress(address) === foldAddress(typed));
    return (same.find(({ refusal }) => !refusal) ?? same[0])?.tag ?? typed;
  };
}
