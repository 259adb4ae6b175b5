import { ACCEPTED } from "../../../../model/placement.ts";
import { menuAction } from "../../../core/requirements.ts";
import type { Hooks } from "../../../core/services.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { loadBoard } from "./board.ts";
import { findMatches } from "./matches.ts";
import { createMissingSales, createSales, readPlacement } from "./sales.ts";

const board = route("GET /records/:menu/board", {
  takes: menuAction("list"),
  handle: (context, { params, query }) => loadBoard(context, params.menu, query),
});

const matches = route("GET /records/:menu/:id/matches", {
  takes: menuAction("detail"),
  handle: (context, { params }) => findMatches(context, params.menu, params.id),
});

const placement = route("GET /placements/:id", {
  takes: menuAction("detail", "process"),
  handle: (context, { params }) => readPlacement(context, params.id),
});

const place = route("POST /placements/:id/sales", {
  takes: menuAction("new", "sales"),
  handle: (context, { params }) => createSales(context, params.id),
});

const hooks: Hooks = {
  async afterSave(context, menu, action, records) {
    // An imported Process is a past placement, and its Sales record is imported separately.
    // An undo returns to an earlier acceptance, and is not a new one.
    if (menu !== "process" || action === "import" || context.actor.undoing) return;
    const accepted = records
      .filter(({ phase, created, changed }) => phase === ACCEPTED && (created || changed.includes("phase")))
      .map(({ id }) => id);
    if (accepted.length > 0) await createMissingSales(context, accepted);
  },
};

export const feature: Feature = { routes: [board, matches, placement, place], hooks };
