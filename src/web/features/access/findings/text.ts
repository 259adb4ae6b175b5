import { defineText } from "../../../text/define.ts";

export const t = defineText({
  title: ["Findings", "見直しの提案"],
  description: [
    "Settings that may not do what was meant. Each fix shows who gains and loses before it is saved.",
    "意図と違う動きをしていそうな設定です。修正の前に、だれの権限がどう変わるかを確認できます。",
  ],
  empty: ["Nothing to look into", "見直しが必要な設定はありません"],
  emptyHint: [
    "No side doors, cancelled Allows, users in no group, closed menus, empty groups or unused permissions.",
    "抜け道、打ち消された許可、未所属のユーザー、開けないメニュー、空のグループ、使われていない権限は見つかりませんでした。",
  ],
  count_one: ["1 finding", "提案 1件"],
  count_other: ["{{count, number}} findings", "提案 {{count, number}}件"],
  openGroup: ["Open the group", "グループを開く"],

  "kind.side-door": ["Side doors", "抜け道"],
  "hint.side-door": [
    "Each row decides its own action, so Copy, Import and Update work even without New or Edit, and a copy can be exported where its original cannot.",
    "権限は行ごとに決まるため、新規や編集ができなくても、コピー・インポート・一括更新は使えます。また、エクスポートできないレコードも、コピーすればエクスポートできます。",
  ],
  "says.side-door": [
    "Members of “{{group}}” cannot use {{closed}}, but get around it with {{permissions}}.",
    "「{{group}}」のメンバーは「{{closed}}」を使えませんが、「{{permissions}}」で同じことができます。",
  ],
  "says.copy-to-export": [
    "Members of “{{group}}” see more records than {{closed}} reaches. With {{permissions}} they can make copies of their own, and export those.",
    "「{{group}}」のメンバーは「{{closed}}」の範囲外のレコードも閲覧できます。「{{permissions}}」で自分のコピーを作れば、エクスポートできてしまいます。",
  ],
  "kind.cancelled-allow": ["Allows that a Deny cancels", "拒否で打ち消された許可"],
  "hint.cancelled-allow": [
    "They do nothing now, and come to life unnoticed when the Deny is removed.",
    "今は効果がありませんが、拒否を外すと気づかないうちに有効になります。",
  ],
  "says.cancelled-allow": [
    "“{{group}}” allows {{permissions}}, but a Deny wins for every one of its members.",
    "「{{group}}」は「{{permissions}}」を許可していますが、メンバー全員で拒否が優先されています。",
  ],
  "kind.no-group": ["Users in no group", "どのグループにも属さないユーザー"],
  "hint.no-group": ["They can sign in, but can open no menu.", "サインインはできますが、どのメニューも開けません。"],
  "says.no-group": ["These users are in no security group.", "次のユーザーは、どのグループにも所属していません。"],
  "kind.closed-menu": ["Menus that nobody can open", "だれも開けないメニュー"],
  "hint.closed-menu": [
    "Administrators pass through the groups like everyone else.",
    "システム管理者も、ほかのユーザーと同じくグループの設定に従います。",
  ],
  "says.closed-menu": ["Nobody has {{permissions}}.", "「{{permissions}}」を使える人がいません。"],
  "kind.empty-group": ["Empty groups", "メンバーのいないグループ"],
  "hint.empty-group": ["Their boxes apply to nobody.", "設定した権限は、だれにも適用されていません。"],
  "says.empty-group": [
    "“{{group}}” has no active members, and none due to start.",
    "「{{group}}」には、有効なメンバーも開始予定のメンバーもいません。",
  ],
  "kind.unused": ["Unused for 90 days", "90日間使われていない権限"],
  "hint.unused": [
    "Export, Delete and Bulk email can do the most harm, so they are best held only by those who need them.",
    "エクスポート・削除・一括メールは影響が大きいため、必要な人だけに許可することをおすすめします。",
  ],
  "says.unused": [
    "“{{group}}” gives {{permissions}} to people who have not used it for 90 days.",
    "「{{group}}」で「{{permissions}}」を許可された人のうち、次の人は90日間使っていません。",
  ],
  "kind.new-rows": ["New permissions", "新しい権限"],
  "hint.new-rows": [
    "An upgrade gives nobody more than they had, so the rows that it adds start blank in every group.",
    "アップグレードで権限が増えることはないため、追加された行はすべてのグループで未設定です。",
  ],
  "says.new-rows": [
    "Nobody has Share or See confidential yet. Allow Share, for example at Own in “{{group}}”, to let people lend a record or make it confidential.",
    "「共有」と「機密レコードの閲覧」は、まだだれにも許可されていません。「{{group}}」などで「共有」を許可すると、レコードの共有と機密設定が使えます。",
  ],
  narrowDown: [
    "Others still use it: move the Allow to a smaller group for them.",
    "使っている人もいるため、その人たちだけのグループに許可を移してください。",
  ],
  addMembers: ["Add members", "メンバーを追加"],
  showRow: ["Show the row", "該当する行を表示"],

  "fix.tick-deny": ["Deny it too", "こちらも拒否する"],
  "fix.clear-allow": ["Clear the Allow", "許可を外す"],
  "fix.clear-deny": ["Clear the Deny in “{{group}}”", "「{{group}}」の拒否を外す"],
  "fix.tick-allow": ["Allow it in “{{group}}”", "「{{group}}」で許可する"],
  "fix.add-users": ["Add them to “{{group}}”", "「{{group}}」に追加する"],
  "fix.delete-group": ["Delete the group", "グループを削除する"],
});
