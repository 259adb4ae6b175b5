import { randomUUID } from "node:crypto";
import type { FastifyInstance } from "fastify";
import type { Config } from "../core/services.ts";
import { isHttps } from "./session-cookie.ts";

declare module "fastify" {
  interface FastifyRequest {
    /** Lets the page's own code add style elements, and nothing else. */
    styleNonce: string;
  }
}

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "connect-src 'self'",
  "font-src 'self'",
  "img-src 'self' data: blob:",
  "frame-src 'self' blob:",
  "base-uri 'none'",
  "form-action 'self'",
  "frame-ancestors 'none'",
].join("; ");

export function addSecurityHeaders(app: FastifyInstance, config: Config): void {
  app.decorateRequest("styleNonce", "");
  app.addHook("onRequest", (request, reply, done) => {
    request.styleNonce = randomUUID();
    reply.headers({
      "content-security-policy": `${POLICY}; style-src 'self' 'nonce-${request.styleNonce}'`,
      "x-content-type-options": "nosniff",
      // Under `no-referrer` a browser may send `Origin: null`, which the cross-site check refuses.
      "referrer-policy": "same-origin",
      "cross-origin-resource-policy": "same-origin",
    });
    if (request.headers["x-request-id"]) reply.header("x-request-id", request.headers["x-request-id"]);
    if (isHttps(request, config)) reply.header("strict-transport-security", "max-age=31536000");
    done();
  });
}
