import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fastifyStatic from "@fastify/static";
import type { FastifyInstance, FastifyRequest } from "fastify";
import { notFound } from "../core/problem.ts";

/** The same path from `src` and from `dist`. */
const BUILT = fileURLToPath(new URL("../../../dist/web", import.meta.url));
const NOT_A_PAGE = /^\/(api|assets|access\/v1|\.well-known)([/?]|$)/;

export function isPageRequest({ method, url }: FastifyRequest): boolean {
  return ["GET", "HEAD"].includes(method) && !NOT_A_PAGE.test(url);
}

/** Serves the built web app. It holds no data: everything it shows comes through the routes. */
export async function registerWebApp(app: FastifyInstance): Promise<void> {
  await app.register(fastifyStatic, {
    root: join(BUILT, "assets"),
    prefix: "/assets/",
    immutable: true,
    maxAge: "1y",
    preCompressed: true,
  });
  app.setNotFoundHandler(async (request, reply) => {
    reply.header("cache-control", "no-store");
    if (!isPageRequest(request)) throw notFound("route");
    // package.json names the built page, or its source under `npm run dev`.
    const page = await readFile(createRequire(import.meta.url).resolve("#page"), "utf8");
    return reply.type("text/html").send(page.replace("STYLE_NONCE", request.styleNonce));
  });
}
