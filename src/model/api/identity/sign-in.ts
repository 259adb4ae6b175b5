import { z } from "zod";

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
