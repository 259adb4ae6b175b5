import { builtInCatalog } from "../../src/model/built-in/index.ts";
import { findRecordMenu, recordMenus } from "../../src/model/catalog.ts";
import { whyFixed } from "../../src/model/fixed.ts";
import { ADMIN_PERMISSIONS, permissionRows } from "../../src/model/permissions.ts";

// Whatever has an id goes by a name here, such as "#me". A stage turns names into ids and back.

/** The standard user who makes every request. */
export const ME = "#me";
/** Holds every permission, and makes the records that a round starts with. */
export const KEEPER = "#keeper";
export const USERS = [ME, "#ben", "#cho", "#dev"];
export const DEPARTMENTS = { "#sales": null, "#east": "#sales", "#tokyo": "#east", "#office": null };
export const PRESET = "preset";

/** The scopes of Search/List and Detail on one menu. Most hide something and leave something to work on. */
const SIGHTS = [
  ["all", "all"],
  ["all", "all"],
  ["all", "department"],
  ["all", "own"],
  ["all", "own"],
  ["all", "none"],
  ["department", "department"],
  ["department", "own"],
  ["own", "own"],
  ["own", "department"],
];
const NARROW = ["own", "own", "department", "department", "none"];

const DUPLICATE_RULES = [
  ["person", ["birthDate"]],
  ["person", ["email"]],
  ["person", ["name", "birthDate"]],
  ["person", ["phone", "mobile"], "any"],
  ["client", ["name"]],
  ["client", ["website"]],
  ["recruiter", ["phone", "mobile"], "any"],
  ["resume", ["currentSalary"]],
];

/**
 * Rounds take these in turn, each laid over random settings. They are usual ways to guard candidates, which chance alone
 * would seldom bring about in a short run.
 */
const THEMES = [
  {
    presetOver: "person",
    scopes: { "person.list": "all", "person.delete": "own", "preset.list": "all", "preset.delete": "all" },
  },
  { scopes: { "person.list": "own", "person.detail": "own", "activity.list": "all", "activity.detail": "all" } },
  {
    scopes: { "person.list": "all", "person.detail": "own", "person.update": "all", "person.new": "all" },
    fields: { "person.birthDate": { list: false, protected: false } },
    compares: "birthDate",
    reportHidden: false,
  },
  {
    scopes: {
      "person.detail": "all",
      "person.edit": "all",
      "person.export": "own",
      "person.field.name.view": "own",
      "person.field.birthDate.view": "own",
      "person.field.birthDate.edit": "all",
    },
    fields: { "person.name": { protected: true }, "person.birthDate": { protected: true } },
  },
];

function randomCatalog(random, theme) {
  const catalog = builtInCatalog();
  for (const menu of recordMenus(catalog)) {
    for (const field of menu.fields) {
      if (!whyFixed(menu, field, "protected") && random.chance(0.15)) field.protected = true;
      if (!whyFixed(menu, field, "list") && random.chance(0.2)) field.list = !field.list;
      Object.assign(field, theme.fields?.[`${menu.key}.${field.key}`]);
    }
  }
  const base = findRecordMenu(catalog, theme.presetOver ?? random.pick(["person", "client", "job", "activity"]));
  const filters = [{ field: "phase", op: "is", value: [base.phases[0].key] }];
  catalog.menus.push({ key: PRESET, kind: "preset", label: { en: "Preset", ja: "Preset" }, base: base.key, filters });
  return catalog;
}

/** With few narrow rows on a menu, a record can often change hands, and each of those rows is the only obstacle. */
function randomScopes(random, catalog) {
  const rows = permissionRows(catalog);
  const scopes = {};
  for (const menu of catalog.menus) {
    const [list, detail] = random.pick(SIGHTS);
    const confidential = random.pick(["none", "none", "own", "department", "all"]);
    const share = random.pick([0.05, 0.1, 0.3]);
    for (const { key, action, section } of rows.filter((row) => row.menu === menu.key)) {
      const isNarrow = random.chance(section === "fields" ? 0.5 : share + (action === "export" ? 0.3 : 0));
      scopes[key] =
        { list, detail, "see-confidential": confidential }[action] ?? (isNarrow ? random.pick(NARROW) : "all");
    }
  }
  return Object.fromEntries(Object.entries(scopes).filter(([, scope]) => scope !== "none"));
}

/** A round's settings: the `catalog`, the `policy` as the engine takes it, and the `duplicateCheck`. */
export function randomSettings({ random, seed }) {
  const theme = THEMES[seed % THEMES.length];
  const catalog = randomCatalog(random, theme);
  const permissions = permissionRows(catalog).map(({ key }) => key);
  const departments = Object.entries(DEPARTMENTS).map(([id, parent]) => ({ id, parent }));
  const users = [...USERS, KEEPER].map((id) => ({
    id,
    type: "standard",
    active: true,
    departments: id === KEEPER ? [] : random.sample(Object.keys(DEPARTMENTS), random.pick([0, 1, 1, 1, 2])),
  }));
  const group = (id, members, allow, deny = []) => ({ id, name: id, members, allow, deny });
  const someDepartment = () => [{ department: random.pick(departments).id }];
  const allowing = (keys, scope) => Object.fromEntries(keys.map((key) => [key, scope]));
  const free = permissions.filter((key) => !theme.scopes?.[key]);
  const groups = [
    group("keepers", [{ user: KEEPER }], allowing(permissions, "all")),
    group("users", [{ user: ME }], { ...randomScopes(random, catalog), ...theme.scopes }),
    group("wider", someDepartment(), allowing(random.some(free, 0.1), random.pick(["department", "all"]))),
    group(
      "denied",
      someDepartment(),
      {},
      free.filter((key) => random.chance(key.endsWith(".view") ? 0.3 : 0.04)),
    ),
  ];
  const compared = DUPLICATE_RULES.filter(([, fields]) => fields.join() === theme.compares || random.chance(0.45));
  const rules = compared.map(([menu, fields, match = "all"]) => ({
    menu,
    fields,
    match,
    action: random.chance(0.3) ? "block" : "warn",
  }));
  return {
    catalog,
    policy: { version: 1, permissions, adminOnly: Object.keys(ADMIN_PERMISSIONS), departments, users, groups },
    duplicateCheck: { rules, reportHidden: theme.reportHidden ?? random.chance(0.45) },
  };
}
