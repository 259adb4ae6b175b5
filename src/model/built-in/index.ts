import type { Catalog, Menu } from "../catalog.ts";
import { label } from "../language.ts";
import { person, resume } from "./candidate-menus.ts";
import { client, contract, job, recruiter } from "./client-menus.ts";
import { BUILT_IN_OPTION_LISTS } from "./option-lists.ts";
import { activity, process, sales } from "./placement-menus.ts";

/** What a new company starts with. From then on the catalog is that company's data; only a migration changes it. */
export function builtInCatalog(): Catalog {
  let lastSlot = 0;
  const menus = [client, contract, recruiter, job, person, resume, sales, process, activity].map(
    (menu): Menu => ({
      ...menu,
      kind: "records",
      builtIn: true,
      fields: menu.fields.map((field) => ({ ...field, slot: ++lastSlot })),
    }),
  );
  const report: Menu = { kind: "report", key: "report", label: label("Report", "レポート"), builtIn: true };
  return structuredClone({ menus: [...menus, report], optionLists: BUILT_IN_OPTION_LISTS });
}
