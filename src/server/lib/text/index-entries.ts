import type { Field, RecordMenu } from "../../../model/catalog.ts";
import { FIELD_TYPES, type Values } from "../../../model/field-types/index.ts";
import { phoneTokens, type Tokens, wordTokens } from "./tokens.ts";

/** Keeps a record's keywords under the megabyte that a tsvector can hold. */
const MAX_KEYWORD_BYTES = 900_000;
/** PostgreSQL drops repeated tokens faster than we can, but in a long text they would use up the room. */
const MANY_TOKENS = 50;
const ENDS_A_QUOTE = /['\\]/;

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

function escaped(token: string): string {
  return ENDS_A_QUOTE.test(token) ? token.replace(/['\\]/g, "$&$&") : token;
}

/** Quoted, a token is plain text to PostgreSQL's search, whatever punctuation it has. */
function lexemes(field: Field, tokens: string[]): string {
  const start = `'${entryPrefix(field)}`;
  return `${start}${tokens.map(escaped).join(`' ${start}`)}'`;
}

export function lexeme(field: Field, token: string): string {
  return lexemes(field, [token]);
}

/** Retired fields are indexed too, so that bringing one back needs no rebuild. */
export function indexEntries(menu: RecordMenu, data: Values): { links: string[]; keywords: string } {
  const links: string[] = [];
  const keywords: string[] = [];
  let room = MAX_KEYWORD_BYTES;
  const fits = (token: string): boolean => {
    room -= token.length * 3 + 10;
    return room > 0;
  };
  for (const field of menu.fields) {
    const value = data[field.key];
    if (typeof value !== "string") continue;
    if (field.type === "link") links.push(linkEntry(field, value));
    const reading = FIELD_TYPES[field.type].keywords;
    if (!reading) continue;
    const all = reading === "phone" ? phoneTokens(value) : wordTokens(value);
    const tokens = (all.length > MANY_TOKENS ? [...new Set(all)] : all).filter(fits);
    if (tokens.length > 0) keywords.push(lexemes(field, tokens));
  }
  return { links, keywords: keywords.join(" ") };
}

/** A query that finds the tokens in any one of the fields. */
export function tsquery(fields: Field[], tokens: Tokens): string {
  const inField = (field: Field): string =>
    tokens.map(({ text, prefix }) => lexeme(field, text) + (prefix ? ":*" : "")).join(" & ");
  return fields.map((field) => `(${inField(field)})`).join(" | ");
}
