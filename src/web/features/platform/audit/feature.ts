import { lazy } from "react";
import { ADMIN_PERMISSIONS } from "../../../../model/permissions.ts";
import type { WebFeature } from "../../../shell/feature.ts";
import { menuItem } from "../../../shell/menu-item.tsx";

const permission = "settings.audit-log";
const menuItems = () => import("./menu-items.tsx");

export default {
  pages: [{ path: "/settings/audit", permission, component: lazy(() => import("./audit-page.tsx")) }],
  settings: [{ section: "settings", order: 40, path: "/settings/audit", label: ADMIN_PERMISSIONS[permission] }],
  slots: {
    recordMenuItem: [{ order: 81, component: menuItem(async () => ({ default: (await menuItems()).OfRecord })) }],
    userMenuItem: [{ order: 30, component: menuItem(async () => ({ default: (await menuItems()).OfUser })) }],
  },
} satisfies WebFeature;
