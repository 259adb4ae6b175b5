import type { Message } from "../../../../model/api/messaging/mail.ts";
import type { TagWarning } from "../../../../model/api/messaging/templates.ts";
import type { Wording } from "../../../../model/mail.ts";
import { replaceTags } from "../../../../model/tags.ts";
import { Problem } from "../../../core/problem.ts";
import type { Filling, Origin } from "./fill.ts";

/** A short template could otherwise repeat a long field until the server stalls. */
const MAX_CHARACTERS = 100_000;

/** The length of a filling once each of `names` has been written out. Too long a one is refused. */
export function checkLength(filling: Filling, names: string[]): number {
  const length = names.reduce((sum, name) => sum + (filling.get(name)?.text.length ?? 0), 0);
  if (length <= MAX_CHARACTERS) return length;
  throw new Problem(413, "filled-too-long", `The tags come to more than ${MAX_CHARACTERS} characters.`, {
    limit: MAX_CHARACTERS,
  });
}

/** Replaces each tag with its value. A tag inside a value stays as text. */
export function writeOut(text: string, filling: Filling): string {
  return replaceTags(text, (name) => filling.get(name)?.text ?? "");
}

/** The subject is one line whatever was typed or filled in, so that it cannot add a header. */
export function writeMessage({ to, cc, subject, body }: Wording, filling: Filling): Message {
  const addresses = (list: string[]): string[] =>
    [...new Set(list.map((each) => writeOut(each, filling)))].filter(Boolean);
  const line = writeOut(subject, filling).replace(/[\p{Cc}\p{Zl}\p{Zp}]+/gu, " ");
  return { to: addresses(to), cc: addresses(cc), subject: line.trim(), body: writeOut(body, filling) };
}

export function warningsOf(fillings: Filling[]): TagWarning[] {
  const found = new Map<string, TagWarning>();
  for (const filling of fillings) {
    for (const [tag, { withheld }] of filling) if (withheld) found.set(tag, { tag, reason: withheld });
  }
  return [...found.values()];
}

/** Where the values in a filling came from: all of them, or those of the named tags. */
export function originsOf(filling: Filling, names: Iterable<string> = filling.keys()): Origin[] {
  return [...names].flatMap((name) => (filling.get(name)?.text && filling.get(name)?.origins) || []);
}

/** The tags that show more than Detail on the record does: a protected field, or anything of another record. */
export function sensitiveTags(record: { id: string }, filling: Filling): string[] {
  const isSensitive = ({ id, field }: Origin): boolean => id !== record.id || Boolean(field?.protected);
  return [...filling.keys()].filter((name) => originsOf(filling, [name]).some(isSensitive));
}

/** For the audit log: the records, then each other record that gave a value, and the tags that showed one. */
export function disclosed(records: { id: string }[], fillings: Filling[]): { records: string[]; fields: string[] } {
  const ids = [...records, ...fillings.flatMap((filling) => originsOf(filling))].map(({ id }) => id);
  const fields = fillings.flatMap((filling) =>
    [...filling].flatMap(([name, { text, source }]) => (text && source ? name : [])),
  );
  return { records: [...new Set(ids)], fields: [...new Set(fields)] };
}
