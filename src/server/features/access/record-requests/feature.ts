import { inTransaction } from "../../../core/context.ts";
import { signedIn } from "../../../core/requirements.ts";
import { countAttempt } from "../../../core/throttle.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { askForRecord, declineRequest, grantRequest, markRead, withdrawRequest } from "./commands.ts";
import { noticeTask } from "./notices.ts";
import { listRequests } from "./queries.ts";

const takes = signedIn("a request is between a user who sees a record and its owner");
/** Each request sends a mail. */
const RATE = { limit: 60, seconds: 3600 };

const ask = route("POST /records/:menu/:id/requests", {
  takes,
  callers: "people",
  async handle(context, { params, body }) {
    await countAttempt(context.db, { key: `record-request:${context.actor.id}`, ...RATE }, "record-request.add");
    return inTransaction(context, (open) => askForRecord(open, params.menu, params.id, body));
  },
});

const list = route("GET /me/record-requests", {
  takes,
  handle: async (context, { query }) => ({ items: await listRequests(context, query) }),
});

const read = route("POST /me/record-requests/read", {
  takes,
  handle: (context, { body }) => markRead(context, body.ids),
});

const withdraw = route("DELETE /me/record-requests/:id", {
  takes,
  handle: (context, { params }) => inTransaction(context, (open) => withdrawRequest(open, params.id)),
});

const grant = route("POST /me/record-requests/:id/grant", {
  takes,
  handle: (context, { params, body }) => inTransaction(context, (open) => grantRequest(open, params.id, body)),
});

const decline = route("POST /me/record-requests/:id/decline", {
  takes,
  handle: (context, { params, body }) => inTransaction(context, (open) => declineRequest(open, params.id, body.answer)),
});

export const feature: Feature = { routes: [ask, list, read, withdraw, grant, decline], tasks: [noticeTask] };
