import { lazy } from "react";
import { label } from "../../../../model/language.ts";
import type { WebFeature } from "../../../shell/feature.ts";
import { menuItem } from "../../../shell/menu-item.tsx";

const path = "/settings/shares";

export default {
  pages: [{ path, permission: "settings.security-group", component: lazy(() => import("./shares-page.tsx")) }],
  settings: [{ section: "access", order: 45, path, label: label("Shares", "共有の一覧") }],
  slots: {
    recordButton: [{ order: 10, component: lazy(() => import("./share-button.tsx")) }],
    recordMenuItem: [{ order: 80, component: menuItem(() => import("./access-item.tsx")) }],
    recordNotice: [{ order: 5, component: lazy(() => import("./confidential-notice.tsx")) }],
  },
} satisfies WebFeature;
