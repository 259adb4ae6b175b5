import { lazy } from "react";
import type { WebFeature } from "../../shell/feature.ts";

export default {
  slots: { recordMenuItem: [{ order: 10, component: lazy(() => import("./document-item.tsx")) }] },
} satisfies WebFeature;
