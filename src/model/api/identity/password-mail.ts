import { z } from "zod";
import { ById, EmailAddress } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { MailStatus } from "../messaging/mail.ts";
import { Queued } from "../platform/tasks.ts";

export const passwordMailContracts = {
  "POST /forgot-password": {
    summary: "Have a reset link mailed; the answer is the same for any address",
    body: z.strictObject({ email: EmailAddress }),
    response: MailStatus,
    status: 202,
  },
  "POST /users/:id/password-mail": {
    summary: "Mail a user a one-time invitation or reset link",
    params: ById,
    response: Queued,
    status: 202,
  },
} satisfies Contracts;
