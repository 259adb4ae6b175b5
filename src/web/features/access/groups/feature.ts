import { lazy } from "react";
import { ADMIN_PERMISSIONS } from "../../../../model/permissions.ts";
import type { WebFeature } from "../../../shell/feature.ts";

const permission = "settings.security-group";
const component = lazy(() => import("./groups-page.tsx"));

export default {
  pages: ["/settings/groups", "/settings/groups/$id", "/settings/groups/$id/$start"].map((path) => ({
    path,
    component,
    permission,
  })),
  settings: [{ section: "settings", order: 30, path: "/settings/groups", label: ADMIN_PERMISSIONS[permission] }],
} satisfies WebFeature;
