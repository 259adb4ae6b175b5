import { hash } from "node:crypto";
import { z } from "zod";
import { type DuplicateRule, DuplicateSettings } from "../../model/api/records/duplicates.ts";
import { type Field, findField, type RecordMenu, recordMenus } from "../../model/catalog.ts";
import { isComparable } from "../../model/duplicates.ts";
import type { Values } from "../../model/field-types/index.ts";
import { type Normaliser, normaliserFor } from "../lib/text/normalise.ts";
import { defineSetting, readSetting } from "./settings.ts";
import type { Workspace } from "./workspace.ts";

const FIRST_RULES: DuplicateRule[] = [
  { menu: "client", fields: ["name"], match: "all", action: "warn" },
  { menu: "person", fields: ["email"], match: "all", action: "warn" },
  { menu: "person", fields: ["phone", "mobile"], match: "any", action: "warn" },
  { menu: "person", fields: ["name", "birthDate"], match: "all", action: "warn" },
];

export const DUPLICATE_CHECK = defineSetting(
  "duplicate-check",
  DuplicateSettings.extend({ version: z.int().default(1), rules: DuplicateSettings.shape.rules.default(FIRST_RULES) }),
);

/** "Co" and "Ag" are also surnames. */
const PERSONAL_NAMES = ["person.name", "person.kana", "recruiter.name", "recruiter.kana"];

/** A rule that is in force. */
export interface Rule {
  /** Made from what the rule compares, so that changing that starts afresh and changing its action does not. */
  id: number;
  blocks: boolean;
  /** Each gives a record one key, if all of its fields are filled in. */
  parts: { fields: Field[]; normalisers: Normaliser[] }[];
}

/** Two records match when they have a key with the same `text`. */
export interface Key {
  rule: Rule;
  fields: Field[];
  text: string;
  hash: number;
  /** The records that its link fields point at. */
  links: string[];
}

const compiled = new WeakMap<Workspace, Map<string, Rule[]>>();

function digest(text: string, hexDigits: number): number {
  return Number.parseInt(hash("sha256", text).slice(0, hexDigits), 16);
}

function normaliser(workspace: Workspace, menu: RecordMenu, { key, type }: Field): Normaliser {
  const isPersonal = PERSONAL_NAMES.includes(`${menu.key}.${key}`);
  const normalise = normaliserFor(type, { isPersonal, region: workspace.company.phoneRegion });
  const ignored = new Set(readSetting(workspace, DUPLICATE_CHECK).placeholders.map(normalise));
  return (value) => {
    const normal = normalise(value);
    return ignored.has(normal) ? "" : normal;
  };
}

/** A rule rests while a field that it needs is retired. */
function compile(workspace: Workspace, menu: RecordMenu, { fields: keys, match, action }: DuplicateRule): Rule[] {
  const fields = keys.flatMap((key) => findField(menu, key) ?? []).filter(isComparable);
  if (fields.length < (match === "all" ? keys.length : 1)) return [];
  fields.sort((a, b) => a.slot - b.slot);
  const groups = match === "all" ? [fields] : fields.map((field) => [field]);
  const parts = groups.map((group) => ({
    fields: group,
    normalisers: group.map((field) => normaliser(workspace, menu, field)),
  }));
  const id = digest(JSON.stringify(groups.map((group) => group.map(({ slot, type }) => [slot, type]))), 7);
  return [{ id, blocks: action === "block", parts }];
}

/** Retiring a field can leave two rules that compare the same. They count as one, the stricter. */
function compileAll(workspace: Workspace, menu: RecordMenu): Rule[] {
  const given = readSetting(workspace, DUPLICATE_CHECK).rules.filter((rule) => rule.menu === menu.key);
  const byId = new Map<number, Rule>();
  for (const rule of given.flatMap((each) => compile(workspace, menu, each))) {
    if (!byId.get(rule.id)?.blocks) byId.set(rule.id, rule);
  }
  return [...byId.values()];
}

export function rulesOf(workspace: Workspace, menu: RecordMenu): Rule[] {
  const byMenu = compiled.get(workspace) ?? new Map<string, Rule[]>();
  const rules = byMenu.get(menu.key) ?? compileAll(workspace, menu);
  compiled.set(workspace, byMenu.set(menu.key, rules));
  return rules;
}

export function keysOf(rules: Rule[], data: Values): Key[] {
  const keys: Key[] = [];
  for (const rule of rules) {
    for (const { fields, normalisers } of rule.parts) {
      if (!fields.every(({ key }) => key in data)) continue;
      const values = fields.map(({ key }, index) => normalisers[index]?.(String(data[key])));
      if (!values.every(Boolean)) continue;
      const text = `${rule.id}\n${values.join("\n")}`;
      const links = fields.filter(({ type }) => type === "link").map(({ key }) => String(data[key]));
      keys.push({ rule, fields, text, hash: digest(text, 13), links });
    }
  }
  return keys;
}

/** For each menu that has rules, a text that changes whenever its records' keys would. */
export function keyRecipes(workspace: Workspace): Map<string, string> {
  const { placeholders } = readSetting(workspace, DUPLICATE_CHECK);
  return new Map(
    recordMenus(workspace.catalog).flatMap((menu) => {
      const ids = rulesOf(workspace, menu).map(({ id }) => id);
      const recipe = JSON.stringify([ids.sort(), placeholders, workspace.company.phoneRegion]);
      return ids.length > 0 ? [[menu.key, recipe] as const] : [];
    }),
  );
}
