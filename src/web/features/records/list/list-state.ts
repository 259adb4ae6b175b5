import type { Filter } from "../../../../model/filters.ts";
import { type Column, usableColumns } from "../../../controls/fields/columns.ts";
import type { Session } from "../../../shell/session.ts";
import type { OpenMenu } from "../use-menu.ts";

/** An address that was cut short or mistyped gives no filters here, and the server says what is wrong with it. */
export function parseFilters(text: string | undefined): Filter[] {
  try {
    const parsed: unknown = JSON.parse(text ?? "[]");
    return Array.isArray(parsed) ? parsed.filter((filter) => typeof filter?.field === "string") : [];
  } catch {
    return [];
  }
}

/** The columns that can stand after the title. */
export function offeredColumns(session: Session, { key, stored }: Pick<OpenMenu, "key" | "stored">): Column[] {
  const [onlyTitle] = stored.titleFields.length === 1 ? stored.titleFields : [];
  return usableColumns(session, key).filter((column) => column.key !== onlyTitle);
}

export function usualColumns(offered: Column[], { stored }: Pick<OpenMenu, "stored">): Column[] {
  return offered.filter(({ key, field }) =>
    field ? field.list && !stored.titleFields.includes(key) : key === "phase" || key === "owner",
  );
}

export function chosenColumns(offered: Column[], menu: Pick<OpenMenu, "stored">, keys: string | undefined): Column[] {
  if (keys === undefined) return usualColumns(offered, menu);
  return keys.split(",").flatMap((key) => offered.find((column) => column.key === key) ?? []);
}
