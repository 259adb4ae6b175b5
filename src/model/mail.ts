import type { Catalog } from "./catalog.ts";
import { findTag, offeredTags, splitAtTags, type Tag, tagNames } from "./tags.ts";

/** Encoded for mail, this stays under the 25 MB that most servers accept. */
export const MAIL_FILES_LIMIT = 15 * 1024 * 1024;

/** The text of a mail that can hold tags. */
export interface Wording {
  to: string[];
  cc: string[];
  subject: string;
  body: string;
}

/** The names of all the tags that a mail uses. */
export function namesIn({ to, cc, subject, body }: Wording): string[] {
  return [...to, ...cc, subject, body].flatMap(tagNames);
}

/** The names of the tags that a mail is addressed to. */
export function recipientTags({ to, cc }: Pick<Wording, "to" | "cc">): string[] {
  return [...to, ...cc].flatMap(tagNames);
}

function isAddress(tag: Tag | undefined): boolean {
  return typeof tag === "object" && typeof tag.read === "object" && tag.read.type === "email";
}

/** Whether the text is one tag, of an email field or of the user's own address. */
export function isAddressTag(catalog: Catalog, menu: string, text: string): boolean {
  const [before, name = "", ...after] = splitAtTags(text);
  const isAlone = before === "" && after.join() === "";
  return isAlone && (name === "user.email" || isAddress(findTag(catalog, menu, name)));
}

/** The email fields of a menu and of its parents, the nearest first. */
export function addressTags(catalog: Catalog, menu: string): string[] {
  const names = offeredTags(catalog, menu).flatMap(({ tags }) => tags.map(({ name }) => name));
  return names.filter((name) => isAddress(findTag(catalog, menu, name)));
}
