import { z } from "zod";
import { type SmtpInput, SmtpServer } from "../../../../model/api/messaging/mail.ts";
import type { PublicContext } from "../../../core/context.ts";
import { badInput, Problem } from "../../../core/problem.ts";
import { sealSecret } from "../../../core/secrets.ts";
import { defineSetting, readSetting } from "../../../core/settings.ts";
import type { Workspace } from "../../../core/workspace.ts";

const StoredServer = SmtpServer.extend({ sealedPassword: z.string().nullable() });
export type StoredServer = z.infer<typeof StoredServer>;

export const SMTP = defineSetting("smtp", z.object({ server: StoredServer.nullable().default(null) }));

/** What decides where a password goes, and how well it is protected on the way. */
const DESTINATION = ["host", "port", "security", "user"] as const;

export function findSmtpServer(workspace: Workspace): StoredServer | null {
  return readSetting(workspace, SMTP).server;
}

export function requireSmtpServer(workspace: Workspace): StoredServer {
  const server = findSmtpServer(workspace);
  if (!server) throw new Problem(409, "smtp-not-set-up", "No SMTP server is set up, so nothing was sent.");
  return server;
}

/** The stored password is kept only for the server that it was typed for. Otherwise changing the host would fetch it. */
export async function toStored({ services, workspace }: PublicContext, input: SmtpInput): Promise<StoredServer> {
  const { password, ...server } = input;
  if (server.user === "") return { ...server, sealedPassword: null };
  if (password) return { ...server, sealedPassword: await sealSecret(services.config, password) };
  const stored = findSmtpServer(workspace);
  if (stored && DESTINATION.every((key) => stored[key] === server[key])) return { ...stored, ...server };
  const message = "password must be given for a new host, port, security or user";
  throw badInput([{ field: "password", code: "smtp-password-needed", message }]);
}
