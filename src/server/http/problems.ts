import type { FastifyReply, FastifyRequest } from "fastify";
import { auditDenial } from "../core/audit.ts";
import { Problem } from "../core/problem.ts";
import { toProblem } from "../core/to-problem.ts";
import { errorCode } from "../db/startup-error.ts";

declare module "fastify" {
  interface FastifyContextConfig {
    plainErrors?: boolean;
  }
}

const PROBLEM_TYPE = "application/problem+json";

/** Fastify's own refusals, which come before any handler runs. */
function fromFramework(error: unknown, request: FastifyRequest): Problem | undefined {
  switch (errorCode(error)) {
    case "FST_ERR_CTP_BODY_TOO_LARGE": {
      const limit = request.routeOptions.bodyLimit;
      return new Problem(413, "too-large", `The body is over the limit of ${limit} bytes.`, {
        limit,
        megabytes: limit / 2 ** 20,
      });
    }
    case "FST_ERR_CTP_INVALID_MEDIA_TYPE":
      return new Problem(400, "not-json", "Send the body as JSON, with Content-Type: application/json.");
    case "FST_ERR_CTP_INVALID_JSON_BODY":
      return new Problem(400, "malformed-json", "The body is not valid JSON.");
  }
  const status = error instanceof Error && "statusCode" in error ? Number(error.statusCode) : 500;
  return status < 500 ? new Problem(status, "bad-request", (error as Error).message) : undefined;
}

export async function sendProblem(error: unknown, request: FastifyRequest, reply: FastifyReply): Promise<FastifyReply> {
  const problem = error instanceof Problem ? error : (fromFramework(error, request) ?? toProblem(error));
  const where = `${request.method} ${request.routeOptions.url}`;
  if (problem.status >= 500) request.log.error({ err: error, where }, problem.code);
  if (problem.denial && request.caller) {
    // The refusal stands even if its entry cannot be written.
    await auditDenial(request.caller, problem.denial, where).catch((err: unknown) => {
      request.log.error({ err, where }, "denial not audited");
    });
  }
  if (problem.members.retryAfter) reply.header("retry-after", problem.members.retryAfter);
  if (problem.status === 401) reply.header("www-authenticate", 'Bearer realm="Sekisho"');
  reply.removeHeader("content-disposition").code(problem.status);
  const isPlain = request.routeOptions.config?.plainErrors && !request.headers.accept?.includes(PROBLEM_TYPE);
  if (isPlain) return reply.type("text/plain; charset=utf-8").send(problem.message);
  return reply.type(PROBLEM_TYPE).send(JSON.stringify(problem.toDocument()));
}
