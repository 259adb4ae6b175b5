import type { FileLayout } from "../../../../model/api/transfer/imports.ts";
import { IMPORT_LIMITS } from "../../../../model/import/reading.ts";
import type { Context } from "../../../core/context.ts";
import { menuAction, signedIn } from "../../../core/requirements.ts";
import { queryVisible } from "../../../guard/index.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { eraseFromImports } from "./erase.ts";
import { layOutRecords, queueFile, TASKS } from "./import-task.ts";
import { describeLayout } from "./layout.ts";
import { canMatchBy } from "./lookup.ts";
import { mappingRoutes } from "./mappings.ts";
import { mayCreate } from "./parents.ts";
import { downloadRejectedRows } from "./rejected-rows.ts";
import { dropOldTaskFiles } from "./task-files.ts";
import { findUnknownValues } from "./unknown-values.ts";
import { userRoutes } from "./users.ts";

const bodyLimit = IMPORT_LIMITS.fileBytes;

async function previewLayout(
  context: Context,
  job: Parameters<typeof layOutRecords>[1],
  file: Buffer,
): Promise<FileLayout> {
  const keys = queryVisible(context, job.menu)
    .viewableFields.filter(canMatchBy)
    .map(({ key }) => key);
  const layout = await layOutRecords(context, job, file);
  const described = describeLayout(layout, ({ key, field }) => ({
    canMatch: keys.includes(key),
    creates: field && job.mode === "import" && mayCreate(context, job.menu, field) ? field.target : undefined,
  }));
  return { ...described, unknownValues: await findUnknownValues(context.workspace, layout) };
}

const importFile = route("POST /records/:menu/import", {
  takes: menuAction("import"),
  bodyLimit,
  handle: async (context, { params: { menu }, query: options, body }) => ({
    id: await queueFile(context, { menu, mode: "import", options }, body),
  }),
});

const importLayout = route("POST /records/:menu/import/layout", {
  takes: menuAction("import"),
  bodyLimit,
  handle: (context, { params: { menu }, query: options, body }) =>
    previewLayout(context, { menu, mode: "import", options }, body),
});

const updateFile = route("POST /records/:menu/update-from-file", {
  takes: menuAction("update"),
  bodyLimit,
  handle: async (context, { params: { menu }, query: options, body }) => ({
    id: await queueFile(context, { menu, mode: "update", options }, body),
  }),
});

const updateLayout = route("POST /records/:menu/update-from-file/layout", {
  takes: menuAction("update"),
  bodyLimit,
  handle: (context, { params: { menu }, query: options, body }) =>
    previewLayout(context, { menu, mode: "update", options }, body),
});

const rejectedRows = route("GET /tasks/:id/rejected-rows", {
  takes: signedIn("they are rows of the caller's own file"),
  handle: (context, { params, query }) => downloadRejectedRows(context, params.id, query.format),
});

export const feature: Feature = {
  routes: [importFile, importLayout, updateFile, updateLayout, rejectedRows, ...mappingRoutes, ...userRoutes],
  tasks: Object.values(TASKS),
  chores: [{ name: "drop old task files", everySeconds: 600, run: dropOldTaskFiles }],
  hooks: { beforeErase: eraseFromImports },
};
