import { z } from "zod";
import { ById } from "../../../../model/api/common.ts";
import { Queued } from "../../../../model/api/platform/tasks.ts";
import { ByMenu } from "../../../../model/api/records/records.ts";
import { FileLayout, type ImportMode, ImportOptions, ReadOptions } from "../../../../model/api/transfer/imports.ts";
import { IMPORT_LIMITS } from "../../../../model/import/reading.ts";
import { menuAction, signedIn } from "../../../core/requirements.ts";
import { viewableFields } from "../../../guard/index.ts";
import { type AnyRoute, route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { layOutRecords, queueFile, TASKS } from "./import-task.ts";
import { describeLayout } from "./layout.ts";
import { canMatchBy } from "./lookup.ts";
import { mappingRoutes } from "./mappings.ts";
import { downloadRejectedRows } from "./rejected-rows.ts";
import { dropOldTaskFiles } from "./task-files.ts";
import { userRoutes } from "./users.ts";

function fileRoutes(mode: ImportMode, path: string, summary: string): AnyRoute[] {
  const shared = {
    method: "POST",
    takes: menuAction(mode),
    params: ByMenu,
    body: "file",
    bodyLimit: IMPORT_LIMITS.fileBytes,
  } as const;
  return [
    route({
      ...shared,
      path,
      summary,
      query: ImportOptions,
      response: Queued,
      status: 202,
      handle: async (context, { params: { menu }, query: options, body }) => ({
        id: await queueFile(context, { menu, mode, options }, body),
      }),
    }),
    route({
      ...shared,
      path: `${path}/layout`,
      summary: `How a file for an ${mode} would be read; nothing is stored`,
      query: ReadOptions,
      response: FileLayout,
      async handle(context, { params: { menu }, query: options, body }) {
        const keys = viewableFields(context, menu)
          .filter(canMatchBy)
          .map(({ key }) => key);
        const layout = await layOutRecords(context, { menu, mode, options }, body);
        return describeLayout(layout, ({ key }) => keys.includes(key));
      },
    }),
  ];
}

const rejectedRows = route({
  method: "GET",
  path: "/tasks/:id/rejected-rows",
  summary: "The rows that an import or an update refused, with the reasons",
  takes: signedIn("they are rows of the caller's own file"),
  params: ById,
  query: z.object({ format: z.enum(["csv", "xlsx"]).default("csv") }),
  response: "file",
  handle: (context, { params, query }) => downloadRejectedRows(context, params.id, query.format),
});

export const feature: Feature = {
  routes: [
    ...fileRoutes("import", "/records/:menu/import", "Import a CSV, TSV or XLSX file"),
    ...fileRoutes("update", "/records/:menu/update-from-file", "Update records from a file, by id or by a match key"),
    rejectedRows,
    ...mappingRoutes,
    ...userRoutes,
  ],
  tasks: Object.values(TASKS),
  chores: [{ name: "drop old task files", everySeconds: 600, run: dropOldTaskFiles }],
};
