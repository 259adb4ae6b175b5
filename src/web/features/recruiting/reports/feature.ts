import { lazy } from "react";
import type { WebFeature } from "../../../shell/feature.ts";

const editorPages = () => import("./editor-pages.tsx");

export default {
  pages: [
    { path: "/reports", component: lazy(() => import("./reports-page.tsx")) },
    { path: "/reports/new", component: lazy(async () => ({ default: (await editorPages()).NewReportPage })) },
    { path: "/reports/$id", component: lazy(() => import("./report-page.tsx")) },
    { path: "/reports/$id/edit", component: lazy(async () => ({ default: (await editorPages()).EditReportPage })) },
    // Report stands among the menus of records, so people guess this address.
    { path: "/records/report", component: lazy(() => import("./reports-page.tsx")) },
  ],
} satisfies WebFeature;
