import { lazy } from "react";
import { ADMIN_PERMISSIONS } from "../../../../model/permissions.ts";
import type { WebFeature } from "../../../shell/feature.ts";

const path = "/settings/company";
const permission = "settings.company-profile";

export default {
  pages: [{ path, permission, component: lazy(() => import("./company-page.tsx")) }],
  settings: [{ section: "account", order: 10, path, label: ADMIN_PERMISSIONS[permission] }],
} satisfies WebFeature;
