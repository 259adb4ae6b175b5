import { ExportQuery, ExportRequest } from "../../../model/api/export.ts";
import { ByMenu } from "../../../model/api/records.ts";
import type { Context } from "../../core/context.ts";
import { menuAction } from "../../core/requirements.ts";
import { admit } from "../../http/admit.ts";
import { notSignedIn } from "../../http/authenticate.ts";
import { type AnyRoute, type Input, route } from "../../http/route.ts";
import type { Feature } from "../feature.ts";
import { exportRecords } from "./export-records.ts";

/** A sign-in or a token can end with no change of the revision. */
const READMIT_AFTER = 5000;

/** A download can outlast the rights that began it, so its request is let in afresh whenever they may have changed. */
function keptCurrent(first: Context, { request, reply }: Input<unknown, unknown, unknown>["http"]) {
  const { services } = first;
  let context = first;
  let admittedAt = Date.now();
  return async (): Promise<Context> => {
    const isUnchanged = (await services.workspaces.latest()) === context.workspace;
    if (isUnchanged && Date.now() - admittedAt < READMIT_AFTER) return context;
    await admit(services, download, request, reply);
    const { caller } = request;
    if (caller?.actor?.id !== first.actor.id) throw notSignedIn();
    context = { ...caller, actor: caller.actor };
    admittedAt = Date.now();
    return context;
  };
}

const download: AnyRoute = route({
  method: "GET",
  path: "/records/:menu/export",
  summary: "Export what a search finds, as CSV or XLSX",
  takes: menuAction("export"),
  params: ByMenu,
  query: ExportQuery,
  response: "file",
  handle: (context, { params, query, http }) => exportRecords(context, keptCurrent(context, http), params.menu, query),
});

const downloadMany = route({
  method: "POST",
  path: "/records/:menu/export",
  summary: "Export, for a search that is too long for an address",
  takes: menuAction("export"),
  params: ByMenu,
  body: ExportRequest,
  response: "file",
  status: 200,
  readOnly: true,
  handle: (context, { params, body, http }) => exportRecords(context, keptCurrent(context, http), params.menu, body),
});

export const feature: Feature = { routes: [download, downloadMany] };
