import { lazy } from "react";
import { ADMIN_PERMISSIONS } from "../../../../model/permissions.ts";
import type { WebFeature } from "../../../shell/feature.ts";

const permission = "settings.department";
const path = "/settings/departments";

export default {
  pages: [{ path, permission, component: lazy(() => import("./departments-page.tsx")) }],
  settings: [{ section: "account", order: 30, path, label: ADMIN_PERMISSIONS[permission] }],
} satisfies WebFeature;
