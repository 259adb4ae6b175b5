import { lazy } from "react";
import type { WebFeature } from "../../../shell/feature.ts";

export default {
  pages: [{ path: "/setup", isPublic: true, component: lazy(() => import("./setup-page.tsx")) }],
} satisfies WebFeature;
