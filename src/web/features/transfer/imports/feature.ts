import { lazy } from "react";
import { label } from "../../../../model/language.ts";
import type { WebFeature } from "../../../shell/feature.ts";
import { menuItem } from "../../../shell/menu-item.tsx";

const pages = () => import("./record-file-page.tsx");
const entries = () => import("./entry-points.tsx");
const result = lazy(() => import("./file-result.tsx"));

export default {
  pages: [
    { path: "/records/$menu/import", component: lazy(async () => ({ default: (await pages()).ImportPage })) },
    { path: "/records/$menu/update", component: lazy(async () => ({ default: (await pages()).UpdatePage })) },
    {
      path: "/settings/users/import",
      permission: "settings.user",
      component: lazy(() => import("./user-file-page.tsx")),
    },
  ],
  tasks: {
    import: { label: label("Import", "インポート"), result },
    "update-from-file": { label: label("Update from a file", "ファイルから更新"), result },
    "file-preview": { label: label("File preview", "ファイルのプレビュー"), result },
  },
  slots: {
    bulkMenuItem: [{ order: 20, component: menuItem(async () => ({ default: (await entries()).FileMenuItems })) }],
    emptyList: [{ order: 10, component: lazy(async () => ({ default: (await entries()).ImportRecordsButton })) }],
    userListButton: [{ order: 10, component: lazy(async () => ({ default: (await entries()).ImportUsersButton })) }],
  },
} satisfies WebFeature;
