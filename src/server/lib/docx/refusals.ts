import { Problem } from "../../core/problem.ts";
import { CONTENT_TYPES, isXml, type Parts } from "./package.ts";

const MAX_TAGS = 1000;
const ACTIVE_TYPE = /macroEnabled|vbaProject|activeX|oleObject/i;
const ACTIVE_FIELD = /^\s*(DDE|DDEAUTO|INCLUDE\w*|IMPORT|LINK)\b/i;

/** Counted by their braces, before the slow work of finding them among Word's runs. */
export function refuseTooManyTags(parts: Parts): void {
  const text = [...parts].map(([name, content]) => (isXml(name) ? content.toString().replace(/<[^<>]*>/g, "") : ""));
  if ((text.join("").match(/[{}]/g)?.length ?? 0) <= 4 * MAX_TAGS) return;
  throw new Problem(413, "too-many-tags", `A template may have ${MAX_TAGS} tags.`, { limit: MAX_TAGS });
}

/** Word spreads one field's instruction over any number of runs. */
function fieldInstructions(xml: string): string[] {
  const simple = [...xml.matchAll(/\bw:instr=["']([^"']*)/g)].map(([, instruction = ""]) => instruction);
  const complex = xml
    .split(/<w:fldChar\b/)
    .map((span) => span.match(/(?<=<w:instrText\b[^<>]{0,40}>)[^<]*/g)?.join("") ?? "");
  return [...simple, ...complex];
}

function fetchesFromOutside(xml: string): boolean {
  const relationships = xml.match(/<Relationship\b[^<>]*>/g) ?? [];
  return relationships.some((each) => /TargetMode\s*=\s*["']External/.test(each) && !/\/hyperlink["']/.test(each));
}

/** Refuses what Word would run or fetch on the machine of whoever opens a document. */
export function refuseActiveContent(parts: Parts): void {
  for (const [part, content] of parts) {
    const xml = isXml(part) ? content.toString() : "";
    const isActive =
      ACTIVE_TYPE.test(part === CONTENT_TYPES ? xml : part) ||
      fetchesFromOutside(xml) ||
      fieldInstructions(xml).some((instruction) => ACTIVE_FIELD.test(instruction));
    if (isActive) {
      throw new Problem(400, "docx-active", `The file has macros, embedded objects or linked files (${part}).`, {
        part,
      });
    }
  }
}
