import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { type SmtpInput, SmtpServer } from "../../../../model/api/messaging/mail.ts";
import type { PublicContext } from "../../../core/context.ts";
import { badField, badInput, Problem } from "../../../core/problem.ts";
import { sealSecret } from "../../../core/secrets.ts";
import { defineSetting, readSetting } from "../../../core/settings.ts";
import type { Workspace } from "../../../core/workspace.ts";

const StoredServer = SmtpServer.extend({
  sealedPassword: z.string().nullable(),
  sealedClientSecret: z.string().optional(),
  sealedRefreshToken: z.string().optional(),
});
export type StoredServer = z.infer<typeof StoredServer>;

export const SMTP = defineSetting("smtp", z.object({ server: StoredServer.nullable().default(null) }));

/** What decides where a secret goes, and how well it is protected on the way. */
const DESTINATION = ["host", "port", "security", "user", "oauth"] as const;

export function findSmtpServer(workspace: Workspace): StoredServer | null {
  return readSetting(workspace, SMTP).server;
}

export function requireSmtpServer(workspace: Workspace): StoredServer {
  const server = findSmtpServer(workspace);
  if (!server) throw new Problem(409, "smtp-not-set-up", "No SMTP server is set up, so nothing was sent.");
  return server;
}

/** A stored secret is kept only for the server that it was typed for, or changing the host would send it to another. */
export async function toStored({ services, workspace }: PublicContext, input: SmtpInput): Promise<StoredServer> {
  const { password, clientSecret, refreshToken, ...server } = input;
  const stored = findSmtpServer(workspace);
  const kept = stored && DESTINATION.every((key) => isDeepStrictEqual(stored[key], server[key])) ? stored : undefined;
  const seal = async (field: string, typed: string | undefined, sealed?: string | null): Promise<string> => {
    if (typed) return sealSecret(services.config, typed);
    if (sealed) return sealed;
    const message = `${field} must be given for a new host, port, security, user or OAuth client`;
    throw badInput([{ field, code: field === "password" ? "smtp-password-needed" : "smtp-secret-needed", message }]);
  };
  const { oauth, user } = server;
  if (!oauth) {
    return { ...server, sealedPassword: user === "" ? null : await seal("password", password, kept?.sealedPassword) };
  }
  if (user === "") throw badField("user", "required");
  if (oauth.provider === "microsoft" && !oauth.tenant) throw badField("oauth.tenant", "required");
  const sealedClientSecret = await seal("clientSecret", clientSecret, kept?.sealedClientSecret);
  const sealedRefreshToken =
    oauth.provider === "google" ? await seal("refreshToken", refreshToken, kept?.sealedRefreshToken) : undefined;
  return { ...server, sealedPassword: null, sealedClientSecret, sealedRefreshToken };
}
