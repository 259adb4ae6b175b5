import { z } from "zod";
import { isWellFormedKey, type KeyKind, MAX_KEY_LENGTH } from "../../keys.ts";
import { ById, collection, Id, Instant, Label, Name } from "../common.ts";
import type { Contracts } from "../contract.ts";

/** What an administrator lets an app do, beyond what its security groups allow. */
export const AppGrant = z.object({
  description: z.string().max(2000),
  requestsPerMinute: z.int().min(1).max(60_000),
  decisions: z.enum(["none", "own-menus", "all-menus"]).describe("What it may ask for AuthZEN decisions about."),
});
export type AppGrant = z.infer<typeof AppGrant>;

export const AppToken = z.object({
  id: z.string(),
  hint: z.string().describe("The token's last characters."),
  createdAt: z.string(),
  expiresAt: z.string().nullable(),
  expired: z.boolean(),
  lastUsedAt: z.string().nullable(),
  lastAddress: z.string().nullable(),
});
export type AppToken = z.infer<typeof AppToken>;

export const AppMenuView = z.object({
  key: z.string(),
  label: Label,
  actions: z.array(z.object({ key: z.string(), label: Label })),
});
export type AppMenuView = z.infer<typeof AppMenuView>;

export const App = AppGrant.extend({
  id: z.string(),
  name: z.string(),
  active: z.boolean(),
  groups: z.array(z.object({ id: z.string(), name: z.string() })),
  tokens: z.array(AppToken),
  menus: z.array(AppMenuView),
});
export type App = z.infer<typeof App>;

export const AppWithToken = App.extend({ token: z.string().describe("Shown this once.") });
export type AppWithToken = z.infer<typeof AppWithToken>;

export const AppChange = z.strictObject({ name: Name, active: z.boolean(), ...AppGrant.shape }).partial();
export type AppChange = z.infer<typeof AppChange>;

const expiresAt = Instant.nullable().optional().describe("By default, in a year. Null for never.");

export const NewApp = AppChange.extend({ name: Name, expiresAt });
export type NewApp = z.infer<typeof NewApp>;

export const Rotation = z.strictObject({
  expiresAt,
  overlapHours: z.int().min(0).max(720).default(0).describe("How long the earlier tokens go on working."),
});
export type Rotation = z.infer<typeof Rotation>;

function keyOf(kind: KeyKind) {
  return z
    .string()
    .refine(
      (key) => isWellFormedKey(kind, key),
      `expected up to ${MAX_KEY_LENGTH} letters, digits, - and _, beginning with a-z`,
    );
}

export const AppMenuKey = keyOf("menu");

const Wording = z.union([Name.transform((name) => ({ en: name, ja: name })), Label], {
  error: "expected a name, or { en, ja }",
});

export const MenuDeclaration = z.strictObject({
  label: Wording,
  actions: z
    .array(z.strictObject({ key: keyOf("action"), label: Wording }))
    .min(1)
    .max(50),
});
export type MenuDeclaration = z.infer<typeof MenuDeclaration>;

const ByAppMenu = ById.extend({ key: AppMenuKey });

export const appContracts = {
  "GET /apps": {
    summary: "List the apps",
    response: collection(App),
  },
  "GET /apps/:id": {
    summary: "Read an app",
    params: ById,
    response: App,
  },
  "POST /apps": {
    summary: "Register an app, in no group, and get its first token",
    body: NewApp,
    response: AppWithToken,
    status: 201,
  },
  "PATCH /apps/:id": {
    summary: "Change an app, or switch it off",
    params: ById,
    body: AppChange,
    response: App,
  },
  "POST /apps/:id/tokens": {
    summary: "Get a new token, which replaces the app's earlier ones",
    params: ById,
    body: Rotation,
    response: AppWithToken,
    status: 201,
  },
  "DELETE /apps/:id/tokens/:token": {
    summary: "Revoke a token by its id",
    params: ById.extend({ token: Id }),
  },
  "PUT /apps/:id/menus/:key": {
    summary: "Declare or change a menu of an app",
    params: ByAppMenu,
    body: MenuDeclaration,
    response: AppMenuView,
  },
  "DELETE /apps/:id/menus/:key": {
    summary: "Retire a menu of an app. Declaring it again brings its boxes back",
    params: ByAppMenu,
  },
  "PUT /me/menus/:key": {
    summary: "Declare a menu of the calling app, with its actions",
    params: z.object({ key: AppMenuKey }),
    body: MenuDeclaration,
    response: AppMenuView,
  },
} satisfies Contracts;
