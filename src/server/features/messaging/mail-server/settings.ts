import { isIP } from "node:net";
import { z } from "zod";
import { type SmtpInput, SmtpServer } from "../../../../model/api/messaging/mail.ts";
import type { PublicContext } from "../../../core/context.ts";
import { badInput, Problem } from "../../../core/problem.ts";
import { openSecret, sealSecret } from "../../../core/secrets.ts";
import { defineSetting, readSetting } from "../../../core/settings.ts";
import type { Workspace } from "../../../core/workspace.ts";
import type { ConnectionOptions } from "../../../lib/smtp/connection.ts";
import { domainOf } from "../../../lib/smtp/message.ts";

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

/** Left to itself, nodemailer greets as `[127.0.0.1]` from any machine without a full name, which some relays refuse. */
function greetingName(publicUrl: string, from: string): string {
  const { hostname } = new URL(publicUrl);
  return hostname.includes(".") && !isIP(hostname) ? hostname : domainOf(from);
}

/** What it takes to connect to a stored server, its decrypted password included. */
export async function connectionOptions(
  { services: { config } }: PublicContext,
  server: StoredServer,
): Promise<ConnectionOptions> {
  const { host, port, security, user, sealedPassword, from } = server;
  const password = sealedPassword && (await openSecret(config, sealedPassword));
  return { host, port, security, user, password, greetingName: greetingName(config.publicUrl, from) };
}

/** The stored password is kept only for the server that it was typed for, or changing the host would send it to another. */
export async function toStored({ services, workspace }: PublicContext, input: SmtpInput): Promise<StoredServer> {
  const { password, ...server } = input;
  if (server.user === "") return { ...server, sealedPassword: null };
  if (password) return { ...server, sealedPassword: await sealSecret(services.config, password) };
  const stored = findSmtpServer(workspace);
  if (stored && DESTINATION.every((key) => stored[key] === server[key])) return { ...stored, ...server };
  const message = "password must be given for a new host, port, security or user";
  throw badInput([{ field: "password", code: "smtp-password-needed", message }]);
}
