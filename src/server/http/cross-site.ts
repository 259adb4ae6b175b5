import type { FastifyRequest } from "fastify";
import { Problem } from "../core/problem.ts";

/** Browsers say where a request came from, and scripts cannot alter it. Other clients send neither header. */
export function refuseCrossSite(request: FastifyRequest, publicUrl: string): void {
  const { origin, "sec-fetch-site": site } = request.headers;
  const isOurs = (): boolean => {
    if (site !== undefined) return site === "same-origin" || site === "none";
    if (origin === undefined) return true;
    return URL.canParse(origin) && (new URL(origin).host === request.host || origin === publicUrl);
  };
  if (!isOurs()) throw new Problem(403, "cross-site", "Requests from other sites are refused.");
}
