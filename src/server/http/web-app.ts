import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import fastifyStatic from "@fastify/static";
import type { FastifyInstance } from "fastify";
import { notFound } from "../core/problem.ts";

/** The same path from `src` and from `dist`. */
const BUILT = fileURLToPath(new URL("../../../dist/web", import.meta.url));
const NOT_A_PAGE = /^\/(api|assets|access\/v1|\.well-known)\//;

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
    if (!["GET", "HEAD"].includes(request.method) || NOT_A_PAGE.test(request.url)) throw notFound("route");
    const page = await readFile(join(BUILT, "index.html"), "utf8");
    return reply
      .type("text/html")
      .header("cache-control", "no-store")
      .send(page.replace("STYLE_NONCE", request.styleNonce));
  });
}
