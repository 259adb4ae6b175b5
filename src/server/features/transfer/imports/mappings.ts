import type { Mapping } from "../../../../model/api/transfer/imports.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { isUuid } from "../../../../model/ids.ts";
import { audit } from "../../../core/audit.ts";
import { type Context, inTransaction } from "../../../core/context.ts";
import { notFound, Problem } from "../../../core/problem.ts";
import { signedIn } from "../../../core/requirements.ts";
import { json } from "../../../db/database.ts";
import { lockByName } from "../../../db/locks.ts";
import { route } from "../../../http/route.ts";

const MAX_PER_MENU = 50;
const COLUMNS = ["id", "name", "menu", "columns", "match", "answers"] as const;
const takes = signedIn(
  "mappings are the caller's own, and hold only their headers and their names for options and users",
);

function ownMappings({ db, actor }: Context) {
  return db.selectFrom("importMappings").select(COLUMNS).where("userId", "=", actor.id);
}

export async function findMapping(context: Context, id: string | undefined): Promise<Mapping | undefined> {
  if (id === undefined) return undefined;
  const mapping = isUuid(id) && (await ownMappings(context).where("id", "=", id).executeTakeFirst());
  if (!mapping) throw notFound("mapping");
  return mapping;
}

const list = route("GET /import-mappings", {
  takes,
  async handle(context, { query: { menu } }) {
    const all = ownMappings(context).orderBy("name");
    return { items: await (menu ? all.where("menu", "=", menu) : all).execute() };
  },
});

const save = route("POST /import-mappings", {
  takes,
  handle: (context, { body }) =>
    inTransaction(context, async (open) => {
      const { name, menu, match } = body;
      if (!findRecordMenu(open.workspace.catalog, menu)) throw notFound("menu");
      await lockByName(open.db, `import mappings of ${open.actor.id}`);
      const others = await ownMappings(open).where("menu", "=", menu).where("name", "!=", name).execute();
      const limit = MAX_PER_MENU;
      if (others.length >= limit)
        throw new Problem(409, "too-many-mappings", `A menu can have ${limit} saved mappings. Delete one.`, { limit });
      const [columns, answers] = [json(body.columns), json(body.answers)];
      const saved = await open.db
        .insertInto("importMappings")
        .values({ ...body, columns, answers, userId: open.actor.id })
        .onConflict((conflict) => conflict.columns(["userId", "menu", "name"]).doUpdateSet({ columns, match, answers }))
        .returning(COLUMNS)
        .executeTakeFirstOrThrow();
      await audit(open, { action: "import-mapping.save", subject: saved.id, detail: { menu } });
      return saved;
    }),
});

const remove = route("DELETE /import-mappings/:id", {
  takes,
  handle: (context, { params: { id } }) =>
    inTransaction(context, async (open) => {
      await findMapping(open, id);
      await open.db.deleteFrom("importMappings").where("id", "=", id).execute();
      await audit(open, { action: "import-mapping.delete", subject: id });
    }),
});

export const mappingRoutes = [list, save, remove];
