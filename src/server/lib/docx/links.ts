import { isEmailAddress } from "../../../model/field-types/text.ts";
import { splitAtTags, tagNames } from "../../../model/tags.ts";
import { isXml, type Parts } from "./package.ts";

const HYPERLINK_RELATIONSHIP = /<Relationship\s(?=[^<>]*\/hyperlink["'])[^<>]*>/g;
const TARGET = /(?<=\sTarget=")[^"]*|(?<=\sTarget=')[^']*/;
const SIMPLE_FIELD = /(?<=\sw:instr="\s{0,9}HYPERLINK\s{1,9}&quot;)[^"]*?(?=&quot;|")/gi;
const INSTRUCTION = /<w:instrText(?:\s[^<>/]*)?>([^<]*)/g;
const FIELD_ADDRESS = /^(\s*HYPERLINK\s+(?:"|&quot;)?)(.*?)(?="|&quot;|\s*$)/i;
/** Word percent-encodes the braces of a tag in an address. */
const ENCODED_TAG = /(?:%7b|%ef%bd%9b){2}.{1,300}?(?:%7d|%ef%bd%9d){2}/gi;

type Change = (address: string) => string;

function decodeTag(encoded: string): string {
  try {
    return decodeURIComponent(encoded);
  } catch {
    return encoded;
  }
}

/** Word spreads a field's instruction over any number of runs. Once changed, all of it goes into the first. */
function changeField(span: string, change: Change): string {
  const instruction = [...span.matchAll(INSTRUCTION)].map(([, text]) => text).join("");
  const changed = instruction.replace(FIELD_ADDRESS, (_, lead: string, address: string) => lead + change(address));
  if (changed === instruction) return span;
  const texts = [changed];
  return span.replace(INSTRUCTION, () => `<w:instrText xml:space="preserve">${texts.pop() ?? ""}`);
}

/** Applies `change` to each hyperlink's address that has a tag. Word has three ways to write a hyperlink. */
function changeAddresses(xml: string, change: Change): string {
  const ifTagged: Change = (address) => {
    const decoded = address.replace(ENCODED_TAG, decodeTag);
    return tagNames(decoded).length > 0 ? change(decoded) : address;
  };
  return xml
    .replace(HYPERLINK_RELATIONSHIP, (relationship) => relationship.replace(TARGET, ifTagged))
    .replace(SIMPLE_FIELD, ifTagged)
    .split(/(?=<w:fldChar\b)/)
    .map((span) => changeField(span, ifTagged))
    .join("");
}

/** A value is encoded so that it stays one piece of the address. Only a web address may be the start of one. */
function fillAddress(address: string, textOf: (name: string) => string): string {
  let filled = "";
  for (const [index, part] of splitAtTags(address).entries()) {
    const value = index % 2 === 1 ? textOf(part).toWellFormed() : undefined;
    if (value === undefined) filled += part;
    // Word puts "http://" before an address that has no scheme.
    else if (/^(https?:\/\/)?$/i.test(filled) && /^https?:\/\//i.test(value))
      filled = value.replace(/[^\w!#$%()*+,./:;=?@[\]~&-]/gu, encodeURIComponent).replaceAll("&", "&amp;");
    else {
      const kept = filled.includes("?") ? /%40/g : /%40|%2B/g;
      if (filled === "" && isEmailAddress(value)) filled = "mailto:";
      filled += encodeURIComponent(value).replace(kept, decodeURIComponent);
    }
  }
  return filled.replaceAll("'", "%27") || "about:blank";
}

/** The names inside the tags that stand in hyperlinks' addresses. */
export function linkTagNames(parts: Parts): string[] {
  const names: string[][] = [];
  const note: Change = (address) => {
    names.push(tagNames(address));
    return address;
  };
  for (const [name, content] of parts) if (isXml(name)) changeAddresses(content.toString(), note);
  return names.flat();
}

export function fillLinks(parts: Parts, textOf: (name: string) => string): void {
  for (const [name, content] of parts) {
    const xml = isXml(name) ? content.toString() : "";
    const filled = changeAddresses(xml, (address) => fillAddress(address, textOf));
    if (filled !== xml) parts.set(name, Buffer.from(filled));
  }
}
