import { z } from "zod";
import { Noted } from "../../../../model/api/access/groups.ts";
import {
  AccessRequest,
  Grant,
  NewAccessRequest,
  OwnAccessRequest,
  Refusal,
} from "../../../../model/api/access/requests.ts";
import { ById, collection, Id } from "../../../../model/api/common.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import { inTransaction } from "../../../core/context.ts";
import { adminOnly, signedIn } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { askForAccess, decide, grantRequest, presentRequest } from "./commands.ts";

const administrator = adminOnly("settings.security-group");
const asker = signedIn("anyone who is refused may ask, and sees only their own requests");
const MAX_OWN = 50;

const ask = route({
  method: "POST",
  path: "/me/access-requests",
  summary: "Ask the administrators for a permission",
  takes: asker,
  body: NewAccessRequest,
  response: OwnAccessRequest,
  status: 201,
  handle: async (context, { body }) =>
    presentRequest(context.workspace, await inTransaction(context, (open) => askForAccess(open, body))),
});

const listOwn = route({
  method: "GET",
  path: "/me/access-requests",
  summary: "List your latest requests for access",
  takes: asker,
  query: z.object({ permission: Id.optional() }),
  response: collection(OwnAccessRequest),
  async handle({ db, workspace, actor }, { query: { permission } }) {
    let query = db.selectFrom("accessRequests").selectAll().where("userId", "=", actor.id);
    if (permission !== undefined) query = query.where("permission", "=", permission);
    const rows = await query.orderBy("createdAt", "desc").limit(MAX_OWN).execute();
    return { items: rows.map((row) => presentRequest(workspace, row)) };
  },
});

const withdraw = route({
  method: "DELETE",
  path: "/me/access-requests/:id",
  summary: "Withdraw a pending request of your own",
  takes: asker,
  params: ById,
  handle: (context, { params }) => inTransaction(context, (open) => decide(open, params.id, { state: "withdrawn" })),
});

const list = route({
  method: "GET",
  path: "/access-requests",
  summary: "List the pending requests, oldest first, or the decided ones, newest first",
  takes: administrator,
  query: z.object({
    state: z.enum(["pending", "decided"]).default("pending"),
    limit: z.coerce.number().int().min(0).max(500).default(100),
  }),
  response: collection(AccessRequest),
  async handle({ db, workspace }, { query: { state, limit } }) {
    const matching = db.selectFrom("accessRequests").where("state", state === "pending" ? "=" : "<>", "pending");
    const rows = await matching.selectAll().orderBy("decidedAt", "desc").orderBy("createdAt").limit(limit).execute();
    const { total } = await matching.select(db.fn.countAll().as("total")).executeTakeFirstOrThrow();
    return { items: rows.map((row) => presentRequest(workspace, row)), total: Number(total) };
  },
});

const grant = route({
  method: "POST",
  path: "/access-requests/:id/grant",
  summary: "Grant a request by putting its user into a group for a period",
  takes: administrator,
  params: ById,
  query: Noted,
  body: Grant,
  response: AccessRequest,
  async handle(context, { params, query, body }) {
    const { result, after } = await changeSettings(context, (open) => grantRequest(open, params.id, body), query);
    return presentRequest(after, result);
  },
});

const decline = route({
  method: "POST",
  path: "/access-requests/:id/decline",
  summary: "Decline a request",
  takes: administrator,
  params: ById,
  body: Refusal,
  response: AccessRequest,
  async handle(context, { params, body }) {
    const decision = { state: "declined", answer: body.answer || null } as const;
    return presentRequest(context.workspace, await inTransaction(context, (open) => decide(open, params.id, decision)));
  },
});

export const feature: Feature = { routes: [ask, listOwn, withdraw, list, grant, decline] };
