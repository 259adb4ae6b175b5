import { createHash } from "node:crypto";
import type { Mapping } from "../../../../model/api/transfer/imports.ts";
import { normaliseName } from "../../../../model/import/columns.ts";
import type { Workspace } from "../../../core/workspace.ts";
import type { Column } from "./columns.ts";
import { departmentFinder, type Finder, optionFinder, userFinder } from "./names.ts";
import type { Target } from "./targets.ts";

// A file's word for an option, a user or a department may be unknown here. The user then answers what it means.

export const MAX_VALUE_LENGTH = 200;

/** A short name for a field's value, because the answers travel in a URL and the values themselves would not fit. */
export function valueId(field: string, text: string): string {
  const name = normaliseName(text.slice(0, MAX_VALUE_LENGTH));
  return createHash("sha256").update(`${field}\0${name}`).digest("base64url").slice(0, 8);
}

/** By `valueId`, the answers of a saved mapping and, over those, of the request. */
export function answersIn(given: string[] = [], mapping?: Mapping): Map<string, string> {
  const saved = (mapping?.answers ?? []).map(({ field, text, answer }) => [valueId(field, text), answer] as const);
  const asked = given.map((each) => each.split(":")).map(([id = "", answer = ""]) => [id, answer] as const);
  return new Map([...saved, ...asked]);
}

export function finderOf(workspace: Workspace, { type, options = [], aliases }: Target): Finder {
  if (type === "user") return userFinder(workspace);
  return type === "department" ? departmentFinder(workspace) : optionFinder(options, aliases);
}

/** Whether what a text names is one thing that can be chosen. */
export function isSettled({ options }: Target, found: string[]): boolean {
  return found.length === 1 && !options?.some(({ key, retired }) => retired && key === found[0]);
}

/** A finder that falls back on the user's answers. It gives an empty text for a value that is to be left blank. */
export function answering({ target, answers }: Column, find: Finder): Finder {
  if (!answers?.size) return find;
  return (text) => {
    const found = find(text);
    const answer = isSettled(target, found) ? undefined : answers.get(valueId(target.key, text));
    return answer === undefined ? found : [answer];
  };
}
