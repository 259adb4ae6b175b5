import type { FastifyReply, FastifyRequest } from "fastify";
import type { Config } from "../core/services.ts";

export const SESSION_COOKIE = "sekisho_session";
/** However busy a sign-in is, it ends this long after it began. */
export const SESSION_DAYS = 7;

export function isHttps(request: FastifyRequest, config: Config): boolean {
  return request.protocol === "https" || config.publicUrl.startsWith("https:");
}

/** The address that the caller used. Only for answers that go back to them, since they can make it anything. */
export function originOf(request: FastifyRequest, config: Config): string {
  return `${isHttps(request, config) ? "https" : "http"}://${request.host}`;
}

export function setSessionCookie(reply: FastifyReply, config: Config, token: string | null): void {
  const options = { path: "/", httpOnly: true, sameSite: "strict", secure: isHttps(reply.request, config) } as const;
  if (token === null) reply.clearCookie(SESSION_COOKIE, options);
  else reply.setCookie(SESSION_COOKIE, token, { ...options, maxAge: SESSION_DAYS * 86_400 });
}
