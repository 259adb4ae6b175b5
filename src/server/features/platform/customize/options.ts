import type { EntryChange, NewEntry, NewOptionList } from "../../../../model/api/platform/customize.ts";
import type { Option, OptionList } from "../../../../model/catalog.ts";
import { isFixedOption, isFixedPhase } from "../../../../model/fixed.ts";
import { Problem } from "../../../core/problem.ts";
import type { Editing } from "./change-catalog.ts";
import { auditEntry, changeEntry, findEntry, newEntry } from "./entries.ts";
import { recordMenuAt } from "./menus.ts";

/** The options of a list or the phases of a menu, which are edited alike. */
export interface Choices {
  kind: "option" | "phase";
  /** The key of the list or the menu. */
  holder: string;
  entries: Option[];
}

export function usedByProduct(): Problem {
  return new Problem(409, "used-by-product", "Sekisho fills this in by itself, so it can be renamed but not retired.");
}

export function optionsIn({ catalog }: Editing, list: string): Choices {
  return { kind: "option", holder: list, entries: findEntry("list", catalog.optionLists, list).options };
}

export function phasesOf({ catalog }: Editing, menu: string): Choices {
  return { kind: "phase", holder: menu, entries: recordMenuAt(catalog, menu).phases };
}

export async function addChoice(
  editing: Editing,
  { kind, holder, entries }: Choices,
  given: NewEntry,
): Promise<Option> {
  const option = newEntry(kind, entries, given);
  entries.push(option);
  await auditEntry(editing, `${kind}.add`, `${holder}.${option.key}`, option);
  return option;
}

export async function changeChoice(
  editing: Editing,
  choices: Choices,
  key: string,
  change: EntryChange,
): Promise<Option> {
  const { kind, holder, entries } = choices;
  const option = findEntry(kind, entries, key);
  if (change.retired && (kind === "phase" ? isFixedPhase : isFixedOption)(holder, key)) throw usedByProduct();
  const changes = changeEntry(editing, entries, option, change);
  if (kind === "phase" && entries.every(({ retired }) => retired)) {
    throw new Problem(409, "last-phase", "A menu must keep one phase for its new records to start in.");
  }
  await auditEntry(editing, `${kind}.edit`, `${holder}.${key}`, option, changes);
  return option;
}

export async function addOptionList(editing: Editing, given: NewOptionList): Promise<OptionList> {
  const { optionLists } = editing.catalog;
  const list: OptionList = { ...newEntry("list", optionLists, given), options: [] };
  for (const option of given.options ?? []) list.options.push(newEntry("option", list.options, option));
  optionLists.push(list);
  await auditEntry(editing, "option-list.add", list.key, list);
  return list;
}

export async function changeOptionList(editing: Editing, key: string, change: EntryChange): Promise<OptionList> {
  const { optionLists } = editing.catalog;
  const list = findEntry("list", optionLists, key);
  await auditEntry(editing, "option-list.edit", key, list, changeEntry<Option>(editing, optionLists, list, change));
  return list;
}
