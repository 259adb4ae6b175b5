import type { DuplicateRule } from "../../../../model/api/records/duplicates.ts";
import { type Catalog, findRecordMenu } from "../../../../model/catalog.ts";
import { isComparable } from "../../../../model/duplicates.ts";
import { type Fault, fault } from "../../../../model/faults.ts";
import { audit } from "../../../core/audit.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import { DUPLICATE_CHECK } from "../../../core/duplicate-rules.ts";
import { badInput, checkVersion, notFound } from "../../../core/problem.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { readSetting, writeSetting } from "../../../core/settings.ts";
import { route } from "../../../http/route.ts";
import { enqueue } from "../../../queue/task.ts";
import { scanTask } from "./scan.ts";

const takes = adminOnly("settings.duplicate-check");

/** A retired menu or field is accepted, so that its rule is kept until it is restored. */
function faultsOf(catalog: Catalog, rules: DuplicateRule[]): Fault[] {
  const compared = rules.map(({ menu, fields, match }) => [menu, fields.length > 1 && match, fields.toSorted()].join());
  return rules.flatMap((rule, index) => {
    const [place, menu] = [`rules[${index}]`, catalog.menus.find(({ key }) => key === rule.menu)];
    if (menu?.kind !== "records") return fault(`${place}.menu`, "invalid", { cause: "it is not a menu of records" });
    const usable = menu.fields.filter(isComparable).map(({ key }) => key);
    if (!rule.fields.every((key) => usable.includes(key))) {
      return fault(`${place}.fields`, "not-an-option", { options: usable.join(", ") });
    }
    const isRepeated =
      new Set(rule.fields).size < rule.fields.length || compared.indexOf(compared[index] ?? "") < index;
    return isRepeated ? fault(`${place}.fields`, "taken") : [];
  });
}

const read = route("GET /settings/duplicate-check", {
  takes,
  handle: ({ workspace }) => readSetting(workspace, DUPLICATE_CHECK),
});

const replace = route("PUT /settings/duplicate-check", {
  takes,
  async handle(context, { body }) {
    const { result } = await changeSettings(context, async (open) => {
      const { version } = readSetting(open.workspace, DUPLICATE_CHECK);
      checkVersion(body.version, version);
      const faults = faultsOf(open.workspace.catalog, body.rules);
      if (faults.length > 0) throw badInput(faults);
      const settings = { ...body, version: version + 1 };
      await writeSetting(open.db, DUPLICATE_CHECK, settings);
      const { rules, reportHidden } = settings;
      await audit(open, { action: "settings.duplicate-check", detail: { rules, reportHidden } });
      return settings;
    });
    return result;
  },
});

const scan = route("POST /settings/duplicate-check/scan", {
  takes,
  async handle(context, { body }) {
    const menu = findRecordMenu(context.workspace.catalog, body.menu);
    if (!menu) throw notFound("menu");
    return { id: await enqueue(context, scanTask, { menu: menu.key }) };
  },
});

export const settingsRoutes = [read, replace, scan];
