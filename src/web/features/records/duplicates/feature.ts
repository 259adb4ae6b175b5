import { lazy } from "react";
import { label } from "../../../../model/language.ts";
import { ADMIN_PERMISSIONS } from "../../../../model/permissions.ts";
import type { WebFeature } from "../../../shell/feature.ts";
import { menuItem } from "../../../shell/menu-item.tsx";

const permission = "settings.duplicate-check";

export default {
  pages: [
    { path: "/settings/duplicates", permission, component: lazy(() => import("./settings-page.tsx")) },
    { path: "/records/$menu/duplicates", component: lazy(() => import("./review-page.tsx")) },
  ],
  settings: [{ section: "settings", order: 20, path: "/settings/duplicates", label: ADMIN_PERMISSIONS[permission] }],
  tasks: { "duplicate-scan": { label: label("Scan for duplicates", "重複のスキャン") } },
  slots: {
    recordNotice: [{ order: 20, component: lazy(() => import("./flag.tsx")) }],
    bulkMenuItem: [{ order: 70, component: menuItem(() => import("./menu-items.tsx")) }],
  },
} satisfies WebFeature;
