import { lazy } from "react";
import type { WebFeature } from "../../shell/feature.ts";

export default {
  slots: { bulkMenuItem: [{ order: 10, component: lazy(() => import("./export-dialog.tsx")) }] },
} satisfies WebFeature;
