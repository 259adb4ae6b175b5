import { lazy } from "react";
import type { WebFeature } from "../../shell/feature.ts";

export default {
  slots: {
    banner: [{ order: 0, component: lazy(() => import("./banner.tsx")) }],
    userMenuItem: [{ order: 20, component: lazy(() => import("./start.tsx")) }],
  },
} satisfies WebFeature;
