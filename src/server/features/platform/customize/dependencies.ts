import {
  activeFields,
  type Catalog,
  type Field,
  type Option,
  type PresetMenu,
  type RecordMenu,
  recordMenus,
} from "../../../../model/catalog.ts";
import { type Language, label } from "../../../../model/language.ts";
import { findTag, tagNames, writeTag } from "../../../../model/tags.ts";
import { Problem } from "../../../core/problem.ts";

type Part = Pick<Option, "label" | "retired">;

function requiredLinks(menu: RecordMenu): Field[] {
  return activeFields(menu).filter((field) => field.required && field.target !== undefined);
}

function within(menu: Part, part: Part): Part {
  return { ...part, label: label(`${menu.label.en} › ${part.label.en}`, `${menu.label.ja} › ${part.label.ja}`) };
}

/** Something in use, and something that it cannot work without. */
type Dependency = [by: Part, needed: Part | undefined];

function dependenciesOfRecords(catalog: Catalog, menu: RecordMenu): Dependency[] {
  const links = requiredLinks(menu).map(
    (field): Dependency => [within(menu, field), catalog.menus.find(({ key }) => key === field.target)],
  );
  // A tag was checked when it was saved, so one that is unknown now names something retired.
  const tags = (menu.actions ?? []).flatMap((action) =>
    tagNames(action.retired ? "" : (action.url ?? "")).map(
      (name): Dependency => [
        within(menu, action),
        { label: label(writeTag(name), writeTag(name)), retired: !findTag(catalog, menu.key, name) },
      ],
    ),
  );
  return [...links, ...tags];
}

function dependenciesOfPreset({ menus }: Catalog, preset: PresetMenu): Dependency[] {
  const base = menus.find(({ key }) => key === preset.base);
  if (base?.kind !== "records") return [];
  const filtered = base.fields.filter(({ key }) => preset.filters.some(({ field }) => field === key));
  return [[preset, base], ...filtered.map((field): Dependency => [preset, within(base, field)])];
}

function dependenciesOf(catalog: Catalog): Dependency[] {
  return catalog.menus.flatMap((menu) => {
    if (menu.retired) return [];
    if (menu.kind === "preset") return dependenciesOfPreset(catalog, menu);
    return menu.kind === "records" ? dependenciesOfRecords(catalog, menu) : [];
  });
}

/** Records that require each other in a circle could be neither created first nor deleted last. */
function findRequiredCycle(catalog: Catalog): RecordMenu | undefined {
  const menus = recordMenus(catalog);
  return menus.find((start) => {
    const reached = new Set(requiredLinks(start).map(({ target }) => target));
    for (const key of reached) {
      const next = menus.find((menu) => menu.key === key);
      for (const { target } of next ? requiredLinks(next) : []) reached.add(target);
    }
    return reached.has(start.key);
  });
}

/**
 * Throws if something in use depends on something retired, or if required links form a cycle. Checking the whole
 * catalog catches both retiring a dependency and restoring something whose dependency is retired.
 */
export function checkDependencies(catalog: Catalog, language: Language): void {
  for (const [by, needed] of dependenciesOf(catalog)) {
    if (!needed?.retired) continue;
    throw new Problem(
      409,
      "still-needed",
      `“${by.label.en}” needs “${needed.label.en}”, and cannot be in use while that is retired.`,
      { by: by.label[language], needed: needed.label[language] },
    );
  }
  const cycle = findRequiredCycle(catalog);
  if (!cycle) return;
  throw new Problem(409, "required-circle", `Required links would lead from “${cycle.label.en}” back to itself.`, {
    menu: cycle.label[language],
  });
}
