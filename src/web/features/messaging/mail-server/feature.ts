import { lazy } from "react";
import type { WebFeature } from "../../../shell/feature.ts";

export default {
  slots: { companyPanel: [{ order: 10, component: lazy(() => import("./smtp-panel.tsx")) }] },
} satisfies WebFeature;
