import { setImmediate as breathe } from "node:timers/promises";
import type { Scope } from "../../../../engine/index.ts";
import { type Label, label } from "../../../../model/language.ts";
import { permissionLabel } from "../../../../model/permissions.ts";
import { today } from "../../../../model/time.ts";
import type { Context } from "../../../core/context.ts";
import type { Download } from "../../../http/answers.ts";
import { type Cell, spreadsheetDownload } from "../../../lib/spreadsheets/write.ts";
import { everyNeed, groupNames, narrowest } from "./decisions.ts";

const COLUMNS = [
  label("User", "ユーザー"),
  label("Email", "メールアドレス"),
  label("Type", "種別"),
  label("Status", "状態"),
  label("Departments", "部署"),
  label("Security groups", "セキュリティグループ"),
];

const WORDS = {
  admin: label("System Administrator", "システム管理者"),
  standard: label("Standard User", "一般ユーザー"),
  app: label("App", "アプリ"),
  active: label("Active", "有効"),
  inactive: label("Inactive", "無効"),
};

const SCOPES: Record<Scope, Label> = {
  all: label("All", "すべて"),
  department: label("Department", "自部署"),
  own: label("Own", "自分のみ"),
  none: label("No", "不可"),
};

/** A row for each user and a column for each permission, with how far the action really reaches. */
export function matrixDownload({ workspace, actor: { language } }: Context): Download {
  const { access, catalog, company, departments, users } = workspace;
  const needs = everyNeed(workspace);
  const names = groupNames(workspace);

  async function* rows(): AsyncGenerator<Cell[]> {
    for (const user of users.values()) {
      yield [
        user.name,
        user.email,
        WORDS[user.kind === "app" ? "app" : user.type][language],
        WORDS[user.hasAccess ? "active" : "inactive"][language],
        user.departments.map((id) => departments.get(id)?.name).join(", "),
        access
          .groupsOf(user.id)
          .map(({ group }) => names[group])
          .join(", "),
        ...needs.map((each) => SCOPES[narrowest(workspace, user.id, each).scope][language]),
      ];
      // Millions of cells come straight from memory, and would otherwise keep every other request waiting.
      await breathe();
    }
  }

  const permissions = needs.map(
    ({ permission }) => `${permissionLabel(catalog, permission)[language]} (${permission})`,
  );
  return spreadsheetDownload({
    name: `access-matrix-${today(company.timeZone)}`,
    format: "xlsx",
    header: [...COLUMNS.map((column) => column[language]), ...permissions],
    rows: rows(),
  });
}
