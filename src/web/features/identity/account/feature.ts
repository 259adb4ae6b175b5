import { lazy } from "react";
import type { WebFeature } from "../../../shell/feature.ts";

export default {
  pages: [{ path: "/account", component: lazy(() => import("./account-page.tsx")) }],
} satisfies WebFeature;
