import type { Catalog } from "./catalog.ts";
import { type Label, label } from "./language.ts";
import { permissionLabel, rowsOf } from "./permissions.ts";

/** What the audit log calls each action that is not a permission. */
const EVENTS: Record<string, readonly [en: string, ja: string]> = {
  "access-matrix.download": ["Download the access matrix", "権限一覧表のダウンロード"],
  "audit-log.download": ["Download the audit log", "監査ログのダウンロード"],
  "department.add": ["Add a department", "部署の追加"],
  "department.delete": ["Delete a department", "部署の削除"],
  "department.edit": ["Change a department", "部署の変更"],
  "group.add": ["Add a security group", "セキュリティグループの追加"],
  "group.delete": ["Delete a security group", "セキュリティグループの削除"],
  "group.edit": ["Change a security group", "セキュリティグループの変更"],
  "session.sign-in": ["Sign in", "サインイン"],
  "session.sign-out": ["Sign out", "サインアウト"],
  "task.cancel": ["Cancel a task", "タスクの中止"],
  "task.undo": ["Undo a task", "タスクの取り消し"],
  "user.add": ["Add a user", "ユーザーの追加"],
  "user.edit": ["Change a user", "ユーザーの変更"],
  "user.password": ["Change a password", "パスワードの変更"],
  "user.password-link": ["Make an invitation or reset link", "招待・再設定リンクの発行"],
  "user.recover": ["Recover an administrator", "システム管理者の復旧"],
  "user.sign-out": ["Sign a user out everywhere", "ユーザーの強制サインアウト"],
  "view-as.change": ["Change something while viewing as a user", "ユーザーとして表示中の変更"],
  "view-as.start": ["Start viewing as a user", "ユーザーとしての表示を開始"],
  "view-as.stop": ["Stop viewing as a user", "ユーザーとしての表示を終了"],
};

/** An action as people read it. The log outlives menus and versions, so one that is not known is shown by its key. */
export function actionLabel(catalog: Catalog, action: string): Label {
  const event = Object.hasOwn(EVENTS, action) ? EVENTS[action] : undefined;
  if (event) return label(...event);
  const asPermission = permissionLabel(catalog, action);
  const menu = catalog.menus.find(({ key }) => action.startsWith(`${key}.`));
  if (asPermission.en !== action || !menu) return asPermission;
  // A sublist has no rows of its own, but what is done to its records is logged under its name.
  const rows = menu.kind === "records" ? rowsOf({ ...menu, sublistOf: undefined }) : [];
  const rest = action.slice(menu.key.length + 1);
  const { en, ja } = rows.find((row) => row.key === action)?.label ?? label(rest, rest);
  return label(`${menu.label.en} › ${en}`, `${menu.label.ja} › ${ja}`);
}
