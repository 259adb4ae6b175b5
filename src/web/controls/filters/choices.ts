import type { ComboboxItem } from "@mantine/core";
import { findRecordMenu, optionsOf } from "../../../model/catalog.ts";
import { ME, type Operator } from "../../../model/filters.ts";
import type { Session } from "../../shell/session.ts";
import { common } from "../../text/common.ts";
import { named } from "../../text/define.ts";
import { departmentChoices, userChoices } from "../directory-selects.tsx";
import type { Column } from "../fields/columns.ts";

/** What a filter on the column picks from, where that is a fixed list. */
export function choicesOf(session: Session, menu: string, { key, type, field }: Column): ComboboxItem[] | undefined {
  if (key === "department") return departmentChoices(session);
  if (type === "user") return [{ value: ME, label: common("me") }, ...userChoices(session)];
  if (type !== "choice" && type !== "multi-choice") return undefined;
  const options = field ? optionsOf(session.catalog, field) : findRecordMenu(session.catalog, menu)?.phases;
  return options?.map((option) => ({ value: option.key, label: named(option.label) }));
}

export function isTime({ type }: Column): boolean {
  return type === "date" || type === "date-time";
}

/** Dates have words of their own for "at least" and "at most". */
export function operatorWord(column: Column, op: Operator): Operator | "from" | "until" {
  if (isTime(column) && op === "at-least") return "from";
  return isTime(column) && op === "at-most" ? "until" : op;
}
