import { lazy } from "react";
import type { WebFeature } from "../../../shell/feature.ts";

export default {
  slots: { topBar: [{ order: 10, component: lazy(() => import("./search-everywhere.tsx")) }] },
} satisfies WebFeature;
