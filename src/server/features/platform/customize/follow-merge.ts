import type { Catalog, PresetMenu } from "../../../../model/catalog.ts";
import type { Hooks } from "../../../core/services.ts";
import { changeCatalog } from "./change-catalog.ts";
import { auditEntry } from "./entries.ts";

function presetsNaming({ menus }: Catalog, id: string): PresetMenu[] {
  const presets = menus.filter((menu) => menu.kind === "preset");
  return presets.filter(({ filters }) => filters.some(({ value }) => [value].flat().includes(id)));
}

/**
 * A preset search that named the merged record names the survivor. That takes no permission on Customize: an action
 * through a preset also requires the permission on its base menu, so nobody reaches more by it.
 */
export const repointPresets: Hooks["afterMerge"] = async (context, { survivor, merged }) => {
  if (presetsNaming(context.workspace.catalog, merged).length === 0) return;
  await changeCatalog(context, async (editing) => {
    for (const preset of presetsNaming(editing.catalog, merged)) {
      for (const filter of preset.filters) {
        const { value } = filter;
        if (Array.isArray(value)) filter.value = [...new Set(value.map((each) => (each === merged ? survivor : each)))];
        else if (value === merged) filter.value = survivor;
      }
      await auditEntry(editing, "menu.edit", preset.key, preset, { filters: preset.filters });
    }
  });
};
