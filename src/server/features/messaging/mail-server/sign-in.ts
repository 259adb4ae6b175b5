import { isIP } from "node:net";
import type { SmtpOauth } from "../../../../model/api/messaging/mail.ts";
import { changeSettings } from "../../../core/change-settings.ts";
import type { PublicContext } from "../../../core/context.ts";
import { openSecret, sealSecret } from "../../../core/secrets.ts";
import { writeSetting } from "../../../core/settings.ts";
import type { ConnectionOptions } from "../../../lib/smtp/connection.ts";
import { domainOf } from "../../../lib/smtp/message.ts";
import { requestToken, type Token } from "../../../lib/smtp/oauth.ts";
import { findSmtpServer, SMTP, type StoredServer } from "./settings.ts";

const GOOGLE_TOKEN_URL = "https://oauth2.googleapis.com/token";
const MICROSOFT_SCOPE = "https://outlook.office365.com/.default";

/** Access tokens are kept only in memory, and only for as long as the settings that they were issued for. */
const tokens = new WeakMap<StoredServer, Token>();

export function tokenUrlOf({ provider, tenant, tokenUrl }: SmtpOauth): string {
  if (tokenUrl) return tokenUrl;
  return provider === "google" ? GOOGLE_TOKEN_URL : `https://login.microsoftonline.com/${tenant}/oauth2/v2.0/token`;
}

/** Stores a new refresh token, unless the one that it replaces is not the stored one. */
async function replaceRefreshToken(context: PublicContext, sealed: string, token: string): Promise<void> {
  const sealedRefreshToken = await sealSecret(context.services.config, token);
  await changeSettings(context, async ({ db, workspace }) => {
    const server = findSmtpServer(workspace);
    if (server?.sealedRefreshToken === sealed)
      await writeSetting(db, SMTP, { server: { ...server, sealedRefreshToken } });
  });
}

/** Microsoft issues tokens to the application itself. Google issues them against a refresh token of the mailbox. */
async function fetchToken(
  context: PublicContext,
  server: StoredServer,
  oauth: SmtpOauth,
  signal: AbortSignal,
): Promise<Token> {
  const { config } = context.services;
  const { sealedClientSecret = "", sealedRefreshToken: sealed } = server;
  const client = { client_id: oauth.clientId, client_secret: await openSecret(config, sealedClientSecret) };
  const url = tokenUrlOf(oauth);
  if (!sealed)
    return requestToken(url, { ...client, grant_type: "client_credentials", scope: MICROSOFT_SCOPE }, signal);
  const used = await openSecret(config, sealed);
  const token = await requestToken(url, { ...client, grant_type: "refresh_token", refresh_token: used }, signal);
  if (token.refreshToken && token.refreshToken !== used) await replaceRefreshToken(context, sealed, token.refreshToken);
  return token;
}

/** Left to itself, nodemailer greets as `[127.0.0.1]` from any machine without a full name, which some relays refuse. */
function greetingName(publicUrl: string, from: string): string {
  const { hostname } = new URL(publicUrl);
  return hostname.includes(".") && !isIP(hostname) ? hostname : domainOf(from);
}

/** What it takes to connect to a stored server and sign in, its decrypted password included. */
export async function connectionOptions(context: PublicContext, server: StoredServer): Promise<ConnectionOptions> {
  const { config } = context.services;
  const { host, port, security, user, sealedPassword, oauth, from } = server;
  const options = { host, port, security, user, greetingName: greetingName(config.publicUrl, from) };
  if (!oauth) return { ...options, password: sealedPassword ? await openSecret(config, sealedPassword) : undefined };
  return {
    ...options,
    async accessToken({ renew, signal }) {
      const known = tokens.get(server);
      if (known && !renew && Date.now() < known.renewAt) return known.value;
      const token = await fetchToken(context, server, oauth, signal);
      tokens.set(server, token);
      return token.value;
    },
  };
}
