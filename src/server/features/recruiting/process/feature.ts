import { ById } from "../../../../model/api/common.ts";
import { ByMenu, ByRecord, RecordView } from "../../../../model/api/records/records.ts";
import { Board, BoardQuery, Matches, Placement } from "../../../../model/api/recruiting/process.ts";
import { ACCEPTED } from "../../../../model/placement.ts";
import { menuAction } from "../../../core/requirements.ts";
import type { Hooks } from "../../../core/services.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { loadBoard } from "./board.ts";
import { findMatches } from "./matches.ts";
import { createMissingSales, createSales, readPlacement } from "./sales.ts";

const board = route({
  method: "GET",
  path: "/records/:menu/board",
  summary: "The count and the first records of each phase",
  takes: menuAction("list"),
  params: ByMenu,
  query: BoardQuery,
  response: Board,
  handle: (context, { params, query }) => loadBoard(context, params.menu, query),
});

const matches = route({
  method: "GET",
  path: "/records/:menu/:id/matches",
  summary: "The Resumes that fit a Job, or the Jobs that fit a Resume, with the reasons",
  takes: menuAction("detail"),
  params: ByRecord,
  response: Matches,
  handle: (context, { params }) => findMatches(context, params.menu, params.id),
});

const placement = route({
  method: "GET",
  path: "/placements/:id",
  summary: "An accepted Process's Sales record, or what making it would take",
  takes: menuAction("detail", "process"),
  params: ById,
  response: Placement,
  handle: (context, { params }) => readPlacement(context, params.id),
});

const place = route({
  method: "POST",
  path: "/placements/:id/sales",
  summary: "Create the Sales record that an accepted Process lacks",
  takes: menuAction("new", "sales"),
  params: ById,
  response: RecordView,
  status: 201,
  handle: (context, { params }) => createSales(context, params.id),
});

const hooks: Hooks = {
  async afterSave(context, menu, action, records) {
    // What is imported as accepted is history, whose Sales records come in a file of their own.
    if (menu !== "process" || action === "import") return;
    const accepted = records
      .filter(({ phase, created, changed }) => phase === ACCEPTED && (created || changed.includes("phase")))
      .map(({ id }) => id);
    if (accepted.length > 0) await createMissingSales(context, accepted);
  },
};

export const feature: Feature = { routes: [board, matches, placement, place], hooks };
