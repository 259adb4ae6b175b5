import { lazy } from "react";
import type { WebFeature } from "../../../shell/feature.ts";

export default {
  slots: { listTool: [{ order: 10, component: lazy(() => import("./saved-searches.tsx")) }] },
} satisfies WebFeature;
