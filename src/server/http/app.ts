import cookie from "@fastify/cookie";
import Fastify, { type FastifyBaseLogger, type FastifyInstance, LogController } from "fastify";
import { isInRanges, parseRanges, plainAddress } from "../core/ip-ranges.ts";
import type { Services } from "../core/services.ts";
import { addCheckpoint } from "./checkpoint.ts";
import { closePromptly } from "./closing.ts";
import { registerOpenApi } from "./openapi.ts";
import { sendProblem } from "./problems.ts";
import { registerRoutes } from "./register-routes.ts";
import type { AnyRoute } from "./route.ts";
import { addSecurityHeaders } from "./security-headers.ts";
import { registerWebApp } from "./web-app.ts";

export async function createApp(services: Services, routes: readonly AnyRoute[]): Promise<FastifyInstance> {
  const { config, log } = services;
  const proxies = parseRanges(config.trustProxy);
  const app = Fastify({
    loggerInstance: log as FastifyBaseLogger,
    // Fastify's own log lines hold the whole URL, which would reveal what people search for.
    logController: new LogController({ disableRequestLogging: true }),
    trustProxy: proxies.length > 0 && ((address) => isInRanges(proxies, plainAddress(address))),
    exposeHeadRoutes: false,
    routerOptions: { maxParamLength: 1000 },
    frameworkErrors: (error, request, reply) => void sendProblem(error, request, reply),
  });
  app.setErrorHandler(sendProblem);
  app.addHook("onResponse", (request, reply, done) => {
    const { method, routeOptions, caller } = request;
    const entry = { method, route: routeOptions.url, status: reply.statusCode, user: caller?.actor?.id };
    log.debug({ ...entry, ms: Math.round(reply.elapsedTime) }, "request");
    done();
  });
  closePromptly(app);
  addSecurityHeaders(app, config);
  await app.register(cookie);
  addCheckpoint(app, services, proxies);
  await registerOpenApi(app);
  await registerRoutes(app, routes);
  await registerWebApp(app);
  return app;
}
