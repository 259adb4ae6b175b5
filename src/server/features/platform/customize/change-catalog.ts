import type { Catalog } from "../../../../model/catalog.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import type { Context } from "../../../core/context.ts";
import { CATALOG, writeSetting } from "../../../core/settings.ts";
import { checkDependencies } from "./dependencies.ts";

/** `catalog` is a copy to edit in place. `workspace.catalog` stays the one from before. */
export interface Editing extends Context {
  catalog: Catalog;
}

/** Edits a copy of the catalog and saves it, unless something in use would then depend on something retired. */
export async function changeCatalog<Result>(
  context: Context,
  edit: (editing: Editing) => Promise<Result>,
): Promise<Result> {
  const { result } = await changeSettings(context, async (open) => {
    const catalog = structuredClone(open.workspace.catalog);
    const edited = await edit({ ...open, catalog });
    checkDependencies(catalog, open.actor.language);
    await writeSetting(open.db, CATALOG, catalog);
    return edited;
  });
  return result;
}
