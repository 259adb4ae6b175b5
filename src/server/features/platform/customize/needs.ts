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
type Need = [by: Part, needed: Part | undefined];

function needsOfRecords(catalog: Catalog, menu: RecordMenu): Need[] {
  const links = requiredLinks(menu).map(
    (field): Need => [within(menu, field), catalog.menus.find(({ key }) => key === field.target)],
  );
  // A tag was checked when it was saved, so one that is unknown now names something retired.
  const tags = (menu.actions ?? []).flatMap((action) =>
    tagNames(action.retired ? "" : (action.url ?? "")).map(
      (name): Need => [
        within(menu, action),
        { label: label(writeTag(name), writeTag(name)), retired: !findTag(catalog, menu.key, name) },
      ],
    ),
  );
  return [...links, ...tags];
}

function needsOfPreset({ menus }: Catalog, preset: PresetMenu): Need[] {
  const base = menus.find(({ key }) => key === preset.base);
  if (base?.kind !== "records") return [];
  const filtered = base.fields.filter(({ key }) => preset.filters.some(({ field }) => field === key));
  return [[preset, base], ...filtered.map((field): Need => [preset, within(base, field)])];
}

function needsOf(catalog: Catalog): Need[] {
  return catalog.menus.flatMap((menu) => {
    if (menu.retired) return [];
    if (menu.kind === "preset") return needsOfPreset(catalog, menu);
    return menu.kind === "records" ? needsOfRecords(catalog, menu) : [];
  });
}

/** Records that require each other in a circle could be neither created first nor deleted last. */
function findCircle(catalog: Catalog): RecordMenu | undefined {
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

/** Judges the catalog as a whole, so that retiring a thing and restoring what needs it are refused alike. */
export function checkNeeds(catalog: Catalog, language: Language): void {
  for (const [by, needed] of needsOf(catalog)) {
    if (!needed?.retired) continue;
    throw new Problem(
      409,
      "still-needed",
      `“${by.label.en}” needs “${needed.label.en}”, and cannot be in use while that is retired.`,
      { by: by.label[language], needed: needed.label[language] },
    );
  }
  const circle = findCircle(catalog);
  if (!circle) return;
  throw new Problem(409, "required-circle", `Required links would lead from “${circle.label.en}” back to itself.`, {
    menu: circle.label[language],
  });
}
