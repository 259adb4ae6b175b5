import { lazy } from "react";
import type { WebFeature } from "../../../shell/feature.ts";

export default { pages: [{ path: "/", component: lazy(() => import("./home-page.tsx")) }] } satisfies WebFeature;
