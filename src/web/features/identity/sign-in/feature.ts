import { lazy } from "react";
import type { WebFeature } from "../../../shell/feature.ts";

export default {
  pages: [{ path: "/set-password", isPublic: true, component: lazy(() => import("./set-password-page.tsx")) }],
} satisfies WebFeature;
