import { lazy } from "react";
import { label } from "../../../../model/language.ts";
import type { WebFeature } from "../../../shell/feature.ts";
import { menuItem } from "../../../shell/menu-item.tsx";

const permission = "settings.security-group";

export default {
  pages: [
    { path: "/settings/access", permission, component: lazy(() => import("./check-access-page.tsx")) },
    { path: "/settings/who-can", permission, component: lazy(() => import("./who-can-page.tsx")) },
  ],
  settings: [
    { section: "access", order: 10, path: "/settings/access", label: label("Check access", "権限の確認") },
    { section: "access", order: 20, path: "/settings/who-can", label: label("Who can", "権限を持つ人") },
  ],
  slots: {
    denial: [{ order: 50, component: lazy(() => import("./see-why.tsx")) }],
    userMenuItem: [{ order: 10, component: menuItem(() => import("./user-menu-item.tsx")) }],
  },
} satisfies WebFeature;
