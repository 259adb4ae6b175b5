import type { RowFault } from "../../../../model/api/transfer/imports.ts";
import type { Fault, Params } from "../../../../model/faults.ts";
import { type RowFaultCode, rowFaultText } from "../../../../model/import/faults.ts";
import { permissionLabel } from "../../../../model/permissions.ts";
import type { Context } from "../../../core/context.ts";
import type { Problem } from "../../../core/problem.ts";
import type { Row } from "../../../lib/spreadsheets/sheet.ts";
import type { Layout } from "./layout.ts";

type Place = { header: string; letter?: string };

const WHOLE_ROW_FAULTS: Record<string, RowFaultCode> = { "not-unique": "row-not-unique", duplicate: "row-duplicate" };

export function rowFault(
  { number: row }: Row,
  place: Place | undefined,
  code: RowFaultCode,
  params?: Params,
): RowFault {
  const message = `${place?.header ?? "The row"} ${rowFaultText({ code, params }, "en")}.`;
  return { row, column: place?.header, letter: place?.letter, code, params, message };
}

/** The fault of a row that cannot be read as one record. */
export function shapeFaults({ misshapen }: Layout, row: Row): RowFault[] {
  const code = misshapen.get(row);
  return code ? [rowFault(row, undefined, code)] : [];
}

/**
 * Turns the problem that refused a row into faults at its columns. A field that has no column in the file is named by
 * its label.
 */
export function faultsOf({ workspace, actor }: Context, layout: Layout, row: Row, problem: Problem): RowFault[] {
  const placeOf = (key: string | undefined): Place | undefined => {
    const label = layout.targets.find((target) => target.key === key)?.label[actor.language];
    const column =
      layout.columns.find(({ target }) => target.key === key) ??
      layout.columns.find(({ target }) => key && target.keyOf?.link.key === key);
    return column ?? (label ? { header: label } : undefined);
  };
  const { code, members } = problem;
  if (Array.isArray(members.errors)) {
    return members.errors.map((each: Fault) =>
      rowFault(row, placeOf(each.field), each.code as RowFaultCode, each.params),
    );
  }
  if (code === "denied") {
    const key = String(members.permission);
    const permission = permissionLabel(workspace.catalog, key)[actor.language];
    return [rowFault(row, placeOf(/\.field\.(.+)\.\w+$/.exec(key)?.[1]), "row-denied", { permission })];
  }
  if (code === "not-found") return [rowFault(row, placeOf("id"), "unknown-record")];
  const known = WHOLE_ROW_FAULTS[code];
  return [known ? rowFault(row, undefined, known) : { row: row.number, code, message: problem.message }];
}
