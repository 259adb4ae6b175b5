import type { UserImportOptions } from "../../../../model/api/transfer/imports.ts";
import type { Option } from "../../../../model/catalog.ts";
import { USER_IMPORT_LIMITS } from "../../../../model/import/reading.ts";
import { label } from "../../../../model/language.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import { type Context, dryRun } from "../../../core/context.ts";
import { adminOnly } from "../../../core/requirements.ts";
import { route } from "../../../http/route.ts";
import { tooManyRows } from "../../../lib/spreadsheets/sheet.ts";
import { addUsers, InvalidRows } from "./add-users.ts";
import { describeLayout, type Layout, layOut, requireUnambiguous } from "./layout.ts";
import { synonymsOf } from "./synonyms.ts";
import type { Target } from "./targets.ts";

const TYPES: Option[] = [
  { key: "standard", label: label("Standard User", "一般ユーザー") },
  { key: "admin", label: label("System Administrator", "システム管理者") },
];
const LANGUAGE_NAMES: Option[] = [
  { key: "en", label: label("English", "英語") },
  { key: "ja", label: label("Japanese", "日本語") },
];

const COLUMNS: Omit<Target, "synonyms">[] = [
  { key: "name", type: "text", label: label("Name", "氏名"), required: true },
  { key: "email", type: "email", label: label("Email", "メールアドレス"), required: true },
  {
    key: "type",
    type: "choice",
    label: label("User type", "ユーザー種別"),
    options: TYPES,
    aliases: { standard: ["Member", "User", "一般", "メンバー"] },
  },
  { key: "departments", type: "long-text", label: label("Departments", "部署") },
  { key: "groups", type: "long-text", label: label("Security groups", "セキュリティグループ") },
  { key: "active", type: "boolean", label: label("Active", "有効") },
  { key: "startDate", type: "date", label: label("Start date", "利用開始日") },
  { key: "endDate", type: "date", label: label("End date", "利用終了日") },
  {
    key: "language",
    type: "choice",
    label: label("Language", "言語"),
    options: LANGUAGE_NAMES,
    aliases: { en: ["en-US", "en-GB"], ja: ["ja-JP"] },
  },
];
const TARGETS = COLUMNS.map((column) => ({ ...column, synonyms: synonymsOf("/users", column.key) }));

async function layOutUsers(bytes: Buffer, options: UserImportOptions): Promise<Layout> {
  const layout = await layOut(bytes, options, TARGETS);
  if (layout.table.rows.length > USER_IMPORT_LIMITS.rows) throw tooManyRows(USER_IMPORT_LIMITS.rows);
  return layout;
}

const takes = adminOnly("settings.user");
const bodyLimit = USER_IMPORT_LIMITS.fileBytes;

const describe = route("POST /users/import/layout", {
  takes,
  bodyLimit,
  handle: async (_, { query, body }) => describeLayout(await layOutUsers(body, query), () => ({ canMatch: false })),
});

const add = route("POST /users/import", {
  takes,
  bodyLimit,
  async handle(context, { query, body }) {
    const layout = await layOutUsers(body, query);
    requireUnambiguous(layout);
    const change = (given: Context) => changeSettings(given, (open) => addUsers(open, layout, query.addDepartments));
    try {
      return (await (query.preview ? dryRun(context, change) : change(context))).result;
    } catch (error) {
      if (!(error instanceof InvalidRows)) throw error;
      if (query.preview) return error.result;
      throw error.toProblem();
    }
  },
});

export const userRoutes = [describe, add];
