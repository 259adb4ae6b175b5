import { lazy } from "react";
import type { WebFeature } from "../../../shell/feature.ts";

export default {
  pages: [
    { path: "/apps", permission: "apps", component: lazy(() => import("./apps-page.tsx")) },
    { path: "/apps/reference", permission: "apps", component: lazy(() => import("./reference-page.tsx")) },
    { path: "/apps/$id", permission: "apps", component: lazy(() => import("./app-page.tsx")) },
  ],
} satisfies WebFeature;
