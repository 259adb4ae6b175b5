import { changeSettings } from "../../../core/change-settings.ts";
import { inTransaction } from "../../../core/context.ts";
import { adminOnly, signedIn } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { askForAccess, decide, grantRequest, presentRequest } from "./commands.ts";

const administrator = adminOnly("settings.security-group");
const asker = signedIn("anyone who is refused may ask, and sees only their own requests");
const MAX_OWN = 50;

const ask = route("POST /me/access-requests", {
  takes: asker,
  handle: async (context, { body }) =>
    presentRequest(context.workspace, await inTransaction(context, (open) => askForAccess(open, body))),
});

const listOwn = route("GET /me/access-requests", {
  takes: asker,
  async handle({ db, workspace, actor }, { query: { permission } }) {
    let query = db.selectFrom("accessRequests").selectAll().where("userId", "=", actor.id);
    if (permission !== undefined) query = query.where("permission", "=", permission);
    const rows = await query.orderBy("createdAt", "desc").limit(MAX_OWN).execute();
    return { items: rows.map((row) => presentRequest(workspace, row)) };
  },
});

const withdraw = route("DELETE /me/access-requests/:id", {
  takes: asker,
  handle: (context, { params }) => inTransaction(context, (open) => decide(open, params.id, { state: "withdrawn" })),
});

const list = route("GET /access-requests", {
  takes: administrator,
  async handle({ db, workspace }, { query: { state, limit } }) {
    const matching = db.selectFrom("accessRequests").where("state", state === "pending" ? "=" : "<>", "pending");
    const rows = await matching.selectAll().orderBy("decidedAt", "desc").orderBy("createdAt").limit(limit).execute();
    const { total } = await matching.select(db.fn.countAll().as("total")).executeTakeFirstOrThrow();
    return { items: rows.map((row) => presentRequest(workspace, row)), total: Number(total) };
  },
});

const grant = route("POST /access-requests/:id/grant", {
  takes: administrator,
  async handle(context, { params, query, body }) {
    const { result, after } = await changeSettings(context, (open) => grantRequest(open, params.id, body), query);
    return presentRequest(after, result);
  },
});

const decline = route("POST /access-requests/:id/decline", {
  takes: administrator,
  async handle(context, { params, body }) {
    const decision = { state: "declined", answer: body.answer || null } as const;
    return presentRequest(context.workspace, await inTransaction(context, (open) => decide(open, params.id, decision)));
  },
});

export const feature: Feature = { routes: [ask, listOwn, withdraw, list, grant, decline] };
