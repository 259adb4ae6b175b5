import swagger, { type SwaggerTransform } from "@fastify/swagger";
import type { FastifyInstance } from "fastify";
import { z } from "zod";
import { BUILT_IN_PREFIX } from "../../model/actions.ts";
import { ProblemDocument } from "../../model/api/common.ts";
import type { AnyRoute } from "./route.ts";
import { SESSION_COOKIE } from "./session-cookie.ts";

const BYTES = { type: "string", format: "binary" };

function jsonSchema(schema: z.ZodType, io: "input" | "output"): object {
  const { $schema: _dialect, ...described } = z.toJSONSchema(schema, { io, unrepresentable: "any" });
  return described;
}

export function successStatus({ status, response }: AnyRoute): number {
  if (response === "redirect") return 302;
  return status ?? (response ? 200 : 204);
}

/** Such as `getRecordsByMenuById`. Generated clients name their functions after it, so the recipe must not change. */
function operationId({ method, path }: AnyRoute): string {
  const words = path.replaceAll(":", "by-").match(/[A-Za-z0-9]+/g) ?? [];
  return method.toLowerCase() + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
}

function whoMay({ takes, callers }: AnyRoute): string {
  if (takes.kind === "admin") return `Administrators only (\`${takes.permission}\`).`;
  if (takes.kind === "menu")
    return `Takes \`${`${takes.menu}.${takes.action.replace(BUILT_IN_PREFIX, "")}`.replace(/:(\w+)/g, "{$1}")}\`.`;
  if (takes.kind === "public") return `Needs no sign-in: ${takes.because}.`;
  return `${callers === "apps" ? "Needs an app's token" : "Needs a sign-in"}: ${takes.because}.`;
}

/** Empty for a route that both people and apps may call, since that is the document's default. */
function securityOf({ takes, callers }: AnyRoute): { security?: Record<string, string[]>[] } {
  if (takes.kind === "public") return { security: [] };
  if (takes.kind === "admin" || callers === "people") return { security: [{ cookie: [] }] };
  return callers === "apps" ? { security: [{ bearer: [] }] } : {};
}

function successSchema({ response }: AnyRoute): object {
  if (response === "file")
    return { description: "The file.", content: { "application/octet-stream": { schema: BYTES } } };
  if (response === "redirect") return { description: "A redirect.", type: "null" };
  return { description: "Success.", ...(response ? jsonSchema(response, "output") : { type: "null" }) };
}

/** Runs only when the document is first asked for, which keeps the conversions out of start-up. */
export function describeRoute(route: AnyRoute): SwaggerTransform {
  const { params, query, body } = route;
  const problem = {
    "application/problem+json": { schema: { $ref: "#/components/schemas/Problem" } },
    ...(route.plainErrors && { "text/plain": { schema: { type: "string" } } }),
  };
  return ({ url }) => ({
    url,
    schema: {
      operationId: operationId(route),
      summary: route.summary,
      description: whoMay(route),
      tags: [route.path.split("/")[1] ?? ""],
      ...securityOf(route),
      ...(params && { params: jsonSchema(params, "input") }),
      ...(query && { querystring: jsonSchema(query, "input") }),
      ...(body === "file"
        ? { consumes: ["application/octet-stream"], body: BYTES }
        : body && { body: jsonSchema(body, "input") }),
      response: {
        [successStatus(route)]: successSchema(route),
        default: { description: "A problem.", content: problem },
      },
    },
  });
}

export async function registerOpenApi(app: FastifyInstance): Promise<void> {
  await app.register(swagger, {
    hideUntagged: true,
    openapi: {
      openapi: "3.1.0",
      info: { title: "Sekisho", version: "1" },
      security: [{ cookie: [] }, { bearer: [] }],
      components: {
        schemas: { Problem: jsonSchema(ProblemDocument, "output") },
        securitySchemes: {
          cookie: { type: "apiKey", in: "cookie", name: SESSION_COOKIE },
          bearer: { type: "http", scheme: "bearer" },
        },
      },
    },
  });
}
