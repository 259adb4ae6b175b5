import type { Field, RecordMenu } from "../../../model/catalog.ts";
import { FIELD_TYPES, type Values } from "../../../model/field-types/index.ts";
import { phoneTokens, wordTokens } from "./tokens.ts";

/** Keeps a record's keywords under the megabyte that a tsvector can hold. */
const MOST_KEYWORD_BYTES = 900_000;

/**
 * Every index entry begins with its field's slot, and a search names the fields that the user may see.
 * So protecting or unlisting a field holds from the next request, with nothing to rebuild.
 */
export function entryPrefix(field: Field): string {
  return `${field.slot.toString(36)}:`;
}

export function linkEntry(field: Field, id: string): string {
  return entryPrefix(field) + id;
}

/** Quoted, a token is plain text to PostgreSQL's search, whatever punctuation it has. */
export function lexeme(field: Field, token: string): string {
  return `'${entryPrefix(field)}${token.replace(/['\\]/g, "$&$&")}'`;
}

/** Retired fields are indexed too, so that bringing one back needs no rebuild. */
export function indexEntries(menu: RecordMenu, data: Values): { links: string[]; keywords: string } {
  const links: string[] = [];
  const lexemes: string[] = [];
  let room = MOST_KEYWORD_BYTES;
  for (const field of menu.fields) {
    const value = data[field.key];
    if (typeof value !== "string") continue;
    if (field.type === "link") links.push(linkEntry(field, value));
    const reading = FIELD_TYPES[field.type].keywords;
    if (!reading) continue;
    for (const token of new Set(reading === "phone" ? phoneTokens(value) : wordTokens(value))) {
      room -= token.length * 3 + 10;
      if (room > 0) lexemes.push(lexeme(field, token));
    }
  }
  return { links, keywords: lexemes.join(" ") };
}
