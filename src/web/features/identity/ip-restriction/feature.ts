import { lazy } from "react";
import { ADMIN_PERMISSIONS } from "../../../../model/permissions.ts";
import type { WebFeature } from "../../../shell/feature.ts";

const path = "/settings/ip-restriction";
const permission = "settings.ip-restriction";

export default {
  pages: [{ path, permission, component: lazy(() => import("./ip-restriction-page.tsx")) }],
  settings: [{ section: "settings", order: 10, path, label: ADMIN_PERMISSIONS[permission] }],
} satisfies WebFeature;
