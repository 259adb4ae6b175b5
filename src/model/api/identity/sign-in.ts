import { z } from "zod";
import { LANGUAGES } from "../../language.ts";
import { ById, collection } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { Me } from "../platform/workspace.ts";
import { Password } from "./users.ts";

export const TwoStepCode = z.string().max(100).describe("From the authenticator app, or a recovery code.");

export const SignInPolicy = z.strictObject({
  minPasswordLength: z.int().min(8).max(64),
  lockAfterFailures: z.int().min(3).max(100),
  lockMinutes: z.int().min(1).max(1440),
  idleMinutes: z.int().min(5).max(10_080),
  twoStepRequired: z.enum(["nobody", "administrators", "everyone"]),
});
export type SignInPolicy = z.infer<typeof SignInPolicy>;

export const OwnSession = z.object({
  id: z.string(),
  current: z.boolean(),
  address: z.string().nullable(),
  userAgent: z.string().nullable(),
  createdAt: z.string(),
  lastSeenAt: z.string(),
});
export type OwnSession = z.infer<typeof OwnSession>;

export const TwoStepStatus = z.object({ enabled: z.boolean(), required: z.boolean(), recoveryCodesLeft: z.int() });
export type TwoStepStatus = z.infer<typeof TwoStepStatus>;

export const TwoStepSecret = z.object({ secret: z.string(), uri: z.string().describe("For the QR code.") });
export type TwoStepSecret = z.infer<typeof TwoStepSecret>;

export const RecoveryCodes = z.object({ recoveryCodes: z.array(z.string()).describe("Shown this once.") });
export type RecoveryCodes = z.infer<typeof RecoveryCodes>;

export const SignInStatus = z.object({ lockedUntil: z.string().nullable(), twoStep: z.boolean() });
export type SignInStatus = z.infer<typeof SignInStatus>;

export const BothSteps = z.strictObject({ password: Password, code: TwoStepCode });
export type BothSteps = z.infer<typeof BothSteps>;

export const signInContracts = {
  "PATCH /me": {
    summary: "Choose one's own language",
    body: z.strictObject({ language: z.enum(LANGUAGES) }),
    response: Me,
  },
  "PUT /me/password": {
    summary: "Change one's own password, which ends every other sign-in",
    body: z.strictObject({ current: Password, password: Password }),
  },
  "GET /me/sessions": {
    summary: "List one's own sign-ins",
    response: collection(OwnSession),
  },
  "DELETE /me/sessions/:id": {
    summary: "End one of one's own sign-ins",
    params: ById,
  },
  "DELETE /me/sessions": {
    summary: "End all of one's own sign-ins but this one",
    query: z.object({ except: z.literal("current") }),
  },
  "GET /settings/sign-in-policy": {
    summary: "Read the sign-in policy",
    response: SignInPolicy,
  },
  "PATCH /settings/sign-in-policy": {
    summary: "Change the sign-in policy",
    body: SignInPolicy.partial(),
    response: SignInPolicy,
  },
  "GET /users/:id/sign-in": {
    summary: "Whether a user is locked out by failed attempts, and whether they have two-step sign-in",
    params: ById,
    response: SignInStatus,
  },
  "DELETE /users/:id/lock": {
    summary: "Lift a lock from failed attempts",
    params: ById,
  },
  "DELETE /users/:id/two-step": {
    summary: "Reset a user's two-step sign-in, which signs them out everywhere",
    params: ById,
  },
  "POST /session": {
    summary: "Sign in and get the cookie",
    body: z.object({ email: z.string().trim().min(1).max(254), password: Password, code: TwoStepCode.optional() }),
    response: Me,
  },
  "DELETE /session": {
    summary: "Sign out",
  },
  "GET /me": {
    summary: "The caller and their permissions",
    response: Me,
  },
  "POST /password": {
    summary: "Choose a password with the token of an invitation or a reset link",
    body: z.strictObject({ token: z.string().max(200), password: Password }),
    response: z.object({ email: z.string() }),
  },
  "GET /me/two-step": {
    summary: "Whether one has two-step sign-in, and whether one must",
    response: TwoStepStatus,
  },
  "POST /me/two-step": {
    summary: "Get a secret for an authenticator app",
    body: z.strictObject({ password: Password }),
    response: TwoStepSecret,
    status: 201,
  },
  "POST /me/two-step/turn-on": {
    summary: "Turn two-step sign-in on with a first code, which ends every other sign-in",
    body: z.strictObject({ code: TwoStepCode }),
    response: RecoveryCodes,
  },
  "POST /me/two-step/turn-off": {
    summary: "Turn two-step sign-in off. Whoever must use it has to set it up again at once",
    body: BothSteps,
  },
  "POST /me/two-step/recovery-codes": {
    summary: "Replace one's recovery codes",
    body: BothSteps,
    response: RecoveryCodes,
  },
} satisfies Contracts;
