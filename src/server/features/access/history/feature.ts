import type { Membership } from "../../../../engine/index.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import { checkVersion, notFound } from "../../../core/problem.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import type { Feature } from "../../feature.ts";
import { decide, everyNeed } from "../explain/decisions.ts";
import { impactOf } from "../policy/impact.ts";
import { rulingOf } from "./parts.ts";
import { findRevision, lastNames, partsAt, revisionAt, withEdits } from "./read.ts";
import { recordRevision } from "./record.ts";
import { rollBack } from "./roll-back.ts";

const takes = adminOnly("settings.security-group");
const PAGE = 30;
const EDITS_IN_LIST = 8;
const EDITS_IN_DETAIL = 1000;

const list = route("GET /policy/revisions", {
  takes,
  async handle({ db }, { query: { cursor } }) {
    let query = db.selectFrom("policyRevisions").selectAll().orderBy("number", "desc").limit(PAGE);
    if (cursor) query = query.where("number", "<", cursor);
    const items = await withEdits(db, await query.execute(), EDITS_IN_LIST);
    const last = items.at(-1)?.number ?? 1;
    return { items, next: last > 1 ? String(last) : undefined, names: await lastNames(db) };
  },
});

const read = route("GET /policy/revisions/:id", {
  takes,
  async handle({ db, workspace }, { params }) {
    const stored = await findRevision(db, params.id);
    const under = async (number: number) => rulingOf(workspace, await partsAt(db, number), stored.at);
    const [revision] = await withEdits(db, [stored], EDITS_IN_DETAIL);
    if (!revision) throw notFound("revision");
    return {
      ...revision,
      impact: impactOf(await under(stored.number - 1), await under(stored.number), stored.at),
    };
  },
});

const restore = route("POST /policy/revisions/:id/roll-back", {
  takes,
  async handle(context, { params, query, body }) {
    const { result: leftOut } = await changeSettings(
      context,
      (open) => {
        checkVersion(body.basedOn, open.workspace.revision);
        return rollBack(open, params.id, query.note);
      },
      query,
    );
    return { leftOut };
  },
});

const pastAccess = route("GET /users/:id/past-access", {
  takes,
  async handle({ db, workspace }, { params: { id }, query }) {
    if (!workspace.users.has(id)) throw notFound("user");
    const now = new Date(query.at);
    const revision = await revisionAt(db, now);
    const parts = await partsAt(db, revision);
    const then = rulingOf(workspace, parts, now);
    const user = then.policy.users.find((each) => each.id === id);
    if (!user) return { revision: revision || null, status: "unknown" as const, groups: [], items: [] };

    const names = (groups: Membership[]): string[] => groups.map(({ group }) => parts.group.get(group)?.name ?? group);
    const items = everyNeed(then).map((needs) => {
      const decision = decide(then, id, needs);
      return { ...decision, allowedBy: names(decision.allowedBy), deniedBy: names(decision.deniedBy) };
    });
    const status = user.active ? ("active" as const) : ("inactive" as const);
    return { revision, status, groups: names(then.access.groupsOf(id)), items };
  },
});

export const feature: Feature = {
  routes: [list, read, restore, pastAccess],
  hooks: { afterSettingsChange: recordRevision },
};
