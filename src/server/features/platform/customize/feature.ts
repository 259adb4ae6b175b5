import type { Feature } from "../../feature.ts";
import { repointPresets } from "./follow-merge.ts";
import { menuRoutes } from "./menu-routes.ts";
import { optionRoutes } from "./option-routes.ts";

export const feature: Feature = { routes: [...menuRoutes, ...optionRoutes], hooks: { afterMerge: repointPresets } };
