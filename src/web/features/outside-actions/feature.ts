import { lazy } from "react";
import type { WebFeature } from "../../shell/feature.ts";

export default {
  slots: { recordMenuItem: [{ order: 30, component: lazy(() => import("./outside-items.tsx")) }] },
} satisfies WebFeature;
