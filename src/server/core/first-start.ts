import { builtInCatalog } from "../../model/built-in/index.ts";
import { permissionRows, USERS_GROUP } from "../../model/permissions.ts";
import { json } from "../db/database.ts";
import { changeSettings } from "./change-settings.ts";
import { publicContext } from "./context.ts";
import type { Services } from "./services.ts";
import { CATALOG, writeSetting } from "./settings.ts";

/** Gives a new database its menus, and the Users group with every built-in permission allowed but See confidential. */
export async function seedFirstStart(services: Services): Promise<void> {
  const context = await publicContext(services);
  if (context.workspace.catalog.menus.length > 0) return;
  await changeSettings(context, async ({ db, workspace }) => {
    // Another server may have seeded the database while this one waited for the lock.
    if (workspace.catalog.menus.length > 0) return;
    const catalog = builtInCatalog();
    const allow = Object.fromEntries(
      permissionRows(catalog)
        .filter(({ action }) => action !== "see-confidential")
        .map(({ key }) => [key, "all" as const]),
    );
    await writeSetting(db, CATALOG, catalog);
    await db
      .insertInto("groups")
      .values({ id: USERS_GROUP, name: "Users", allow: json(allow) })
      .execute();
  });
}
