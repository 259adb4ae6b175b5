import { lazy } from "react";
import type { WebFeature } from "../../../shell/feature.ts";

export default {
  pages: [{ path: "/records/$menu/bin", component: lazy(() => import("./bin-page.tsx")) }],
} satisfies WebFeature;
