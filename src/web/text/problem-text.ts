import type { ProblemDocument } from "../../model/api/common.ts";
import type { Catalog } from "../../model/catalog.ts";
import { FAULT_TEXT, type Fault } from "../../model/faults.ts";
import { permissionLabel } from "../../model/permissions.ts";
import { problemOf } from "../api/client.ts";
import { defineText, language, type Messages, named } from "./define.ts";
import shared from "./problems.ts";

const ofFeatures = import.meta.glob<Messages>("../features/*/*/problems.ts", { eager: true, import: "default" });
const faults = Object.fromEntries(Object.entries(FAULT_TEXT).map(([code, text]) => [`fault.${code}`, text]));
const messages: Messages = Object.assign({}, shared, faults, ...Object.values(ofFeatures));
const text = defineText(messages);

/** A problem as a sentence or two in the user's language. */
export function problemText(problem: ProblemDocument, catalog: Catalog = { menus: [], optionLists: [] }): string {
  if (!(problem.code in messages)) return problem.detail;
  const permission = problem.permission && named(permissionLabel(catalog, problem.permission));
  if (problem.widens) return text("widens", { permission });
  const reason = `reason.${problem.reason}`;
  const sentences = [text(problem.code, { ...problem, permission }), ...(reason in messages ? [text(reason)] : [])];
  return sentences.join(language() === "ja" ? "" : " ");
}

/** A fault without the name of its field, to stand under the input or after its label. */
export function faultText({ code, params, message }: Fault): string {
  const words = `fault.${code}` in messages ? text(`fault.${code}`, params) : message;
  return words.charAt(0).toUpperCase() + words.slice(1);
}

/** For a place that has no inputs to show the faults under. */
export function problemWithFaults(problem: ProblemDocument, catalog?: Catalog): string {
  return [problemText(problem, catalog), ...(problem.errors ?? []).map(faultText)].join(" ");
}

/** What to show under an input after a failed save, if the fault was there. */
export function faultAt(error: unknown, field: string): string | undefined {
  const found = error ? problemOf(error).errors?.find((fault) => fault.field === field) : undefined;
  return found && faultText(found);
}
