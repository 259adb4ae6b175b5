import { z } from "zod";
import { type DuplicateRule, DuplicateSettings } from "../../../model/api/records/duplicates.ts";
import { defineSetting } from "../../core/settings.ts";

const FIRST_RULES: DuplicateRule[] = [
  { menu: "client", fields: ["name"], match: "all", action: "warn" },
  { menu: "person", fields: ["email"], match: "all", action: "warn" },
  { menu: "person", fields: ["phone", "mobile"], match: "any", action: "warn" },
  { menu: "person", fields: ["name", "birthDate"], match: "all", action: "warn" },
];

export const DUPLICATE_CHECK = defineSetting(
  "duplicate-check",
  DuplicateSettings.extend({ version: z.int().default(1), rules: DuplicateSettings.shape.rules.default(FIRST_RULES) }),
);
