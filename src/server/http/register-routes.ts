import { isUtf8 } from "node:buffer";
import { errorCodes, type FastifyInstance, type FastifyReply, type FastifyRequest } from "fastify";
import { API_ROOT } from "../../model/http.ts";
import { badField, Problem } from "../core/problem.ts";
import { checkRoute } from "./admit.ts";
import { type Download, type Redirect, sendDownload } from "./answers.ts";
import { notSignedIn } from "./authenticate.ts";
import { fileBody } from "./file-body.ts";
import { describeRoute, successStatus } from "./openapi.ts";
import { type AnyRoute, BODY_LIMIT, routeName } from "./route.ts";
import { parseInput } from "./validation.ts";

const DECLARED = ["public", "signed-in", "admin", "menu"];

async function answer(route: AnyRoute, request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
  const { params, query, body, response } = route;
  if (!request.caller) throw notSignedIn();
  const sent = request.body === undefined ? {} : request.body;
  const result = await route.handle(request.caller, {
    params: params && parseInput(params, request.params, "path"),
    query: query && parseInput(query, request.query, "query"),
    body: body === "file" ? fileBody(request) : body && parseInput(body, sent, "body"),
    http: { request, reply },
  });
  reply.code(successStatus(route));
  if (response === "file") return sendDownload(reply, result as Download);
  if (response === "redirect") return reply.header("location", (result as Redirect).location).send();
  // Parsing drops whatever the schema does not name, so that a stray column cannot leak.
  return reply.send(response?.parse(result));
}

function register(app: FastifyInstance, route: AnyRoute): void {
  app.route({
    method: route.method,
    url: route.atRoot ? route.path : API_ROOT + route.path,
    // Monitors often check health with HEAD. On other routes, HEAD would build a download only to discard it.
    exposeHeadRoute: route.atRoot,
    bodyLimit: route.bodyLimit ?? BODY_LIMIT,
    config: { swaggerTransform: describeRoute(route), plainErrors: route.plainErrors },
    onRequest: async (request, reply) => checkRoute(route, request, reply.header("cache-control", "no-store")),
    handler: (request, reply) => answer(route, request, reply),
  });
}

export async function registerRoutes(app: FastifyInstance, routes: readonly AnyRoute[]): Promise<void> {
  const undeclared = routes.find((route) => !DECLARED.includes(route.takes?.kind));
  if (undeclared) throw new Error(`${routeName(undeclared)} declares no permission.`);

  await app.register(async (scope) => {
    const parseJson = scope.getDefaultJsonParser("error", "error");
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser<Buffer>("application/json", { parseAs: "buffer" }, (request, bytes, done) => {
      // Many clients name a content type even when they send nothing.
      if (bytes.length === 0) return done(null, undefined);
      // Text in another encoding would be stored as nonsense.
      if (!isUtf8(bytes)) return done(new Problem(400, "malformed-json", "The body is not in UTF-8."));
      return parseJson(request, bytes.toString(), done);
    });
    scope.addContentTypeParser<Buffer>("*", { parseAs: "buffer" }, (_request, bytes, done) =>
      done(bytes.length === 0 ? null : new errorCodes.FST_ERR_CTP_INVALID_MEDIA_TYPE(), undefined),
    );
    for (const route of routes) if (route.body !== "file") register(scope, route);
  });
  await app.register(async (scope) => {
    scope.removeAllContentTypeParsers();
    scope.addContentTypeParser("*", { parseAs: "buffer" }, (_request, bytes, done) => done(null, bytes));
    // Otherwise the multipart boundaries would be imported as rows or stored inside the attachment.
    scope.addContentTypeParser("multipart/form-data", (_request, _payload, done) =>
      done(badField("body", "invalid", { cause: "expected the file's own bytes, not a multipart form" })),
    );
    for (const route of routes) if (route.body === "file") register(scope, route);
  });
}
