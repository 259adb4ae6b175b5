import Big from "big.js";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { type Field, findRecordMenu, optionsOf } from "../../../../model/catalog.ts";
import { FIELD_TYPES, type Value } from "../../../../model/field-types/index.ts";
import { decimalsOf } from "../../../../model/field-types/numbers.ts";
import type { Language } from "../../../../model/language.ts";
import type { GeneralTag, RecordTag } from "../../../../model/tags.ts";
import { today } from "../../../../model/time.ts";
import type { Context } from "../../../core/context.ts";

const STORED_FORM = ["number", "currency", "date", "date-time", "boolean"];

export interface Style {
  language: Language;
  /** Numbers, dates and yes/no as the API writes them, for another program to read. */
  forMachines?: boolean;
}

function format({ workspace }: Context, field: Pick<Field, "type" | "options">, value: Value, style: Style): string {
  if (field.type === "user") return workspace.users.get(String(value))?.name ?? "";
  if (style.forMachines && STORED_FORM.includes(field.type)) return String(value);
  const display = { ...workspace.company, language: style.language, options: optionsOf(workspace.catalog, field) };
  return FIELD_TYPES[field.type].format(value, display);
}

export function generalText(context: Context, tag: GeneralTag, style: Style): string {
  const { company, users, departments } = context.workspace;
  const { id, name, departments: own } = context.actor;
  const texts: Record<GeneralTag, string | null | undefined> = {
    today: format(context, { type: "date" }, today(company.timeZone), style),
    "user.name": name,
    "user.email": users.get(id)?.email,
    "user.department": departments.get(own[0] ?? "")?.name,
    "company.name": company.name,
    "company.address": company.address,
    "company.logo": "",
  };
  return texts[tag] ?? "";
}

/** Rounded down to the currency's smallest unit. */
function shareOf({ workspace }: Context, amount: Value, percent: string): string {
  const decimals = decimalsOf(workspace.company.currency);
  return Big(String(amount)).times(percent).div(100).round(decimals, Big.roundDown).toFixed();
}

export function readText(context: Context, record: RecordView, { read, percent }: RecordTag, style: Style): string {
  const { catalog, departments } = context.workspace;
  if (typeof read === "object") {
    const [value, link] = [record.values[read.key], record.links[read.key]];
    if (link) return "title" in link ? (link.title ?? "") : "";
    return value === undefined ? "" : format(context, read, percent ? shareOf(context, value, percent) : value, style);
  }
  if (read === "id" || read === "title") return record[read] ?? "";
  if (read === "department") return departments.get(record.department ?? "")?.name ?? "";
  if (read !== "phase") return format(context, { type: read === "owner" ? "user" : "date-time" }, record[read], style);
  const phase = findRecordMenu(catalog, record.menu)?.phases.find(({ key }) => key === record.phase);
  return phase?.label[style.language] ?? "";
}
