import { lazy } from "react";
import { ADMIN_PERMISSIONS } from "../../../../model/permissions.ts";
import type { WebFeature } from "../../../shell/feature.ts";

const permission = "settings.user";
const path = "/settings/users";

export default {
  pages: [{ path, permission, component: lazy(() => import("./users-page.tsx")) }],
  settings: [{ section: "account", order: 20, path, label: ADMIN_PERMISSIONS[permission] }],
} satisfies WebFeature;
