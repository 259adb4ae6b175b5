import { z } from "zod";
import { Id } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { WorkspaceView } from "./workspace.ts";

/** The parts of an OpenAPI document that the reference shows. */
export interface Schema {
  type?: string | string[];
  format?: string;
  description?: string;
  const?: unknown;
  enum?: unknown[];
  anyOf?: Schema[];
  oneOf?: Schema[];
  items?: Schema;
  properties?: Record<string, Schema>;
  required?: string[];
  additionalProperties?: Schema | boolean;
}

export type Content = Record<string, { schema?: Schema }>;

export interface Operation {
  summary?: string;
  description?: string;
  tags?: string[];
  security?: Record<string, unknown>[];
  parameters?: { name: string; required?: boolean; description?: string; schema?: Schema }[];
  requestBody?: { content: Content };
  responses: Record<string, { content?: Content }>;
}

export interface OpenApi {
  paths: Record<string, Record<string, Operation>>;
}

/** Any object passes, since the document comes from a library and holds more than `OpenApi` names. */
const OpenApiDocument = z.looseObject({}) as z.ZodType as z.ZodType<OpenApi>;

export const systemContracts = {
  "GET /healthz": {
    summary: "Whether the server and its database answer",
    atRoot: true,
    response: z.object({ status: z.literal("ok") }),
  },
  "GET /openapi.json": {
    summary: "This API as an OpenAPI document",
    response: OpenApiDocument,
  },
  "GET /workspace": {
    summary: "The menus with their fields, and the names of users and departments",
    response: WorkspaceView,
  },
  "GET /menus/:menu/may/:action": {
    summary: "Whether the caller may do an action on a menu; a refusal gives its reason",
    params: z.object({ menu: Id, action: Id }),
    response: z.object({ allowed: z.literal(true) }),
  },
} satisfies Contracts;
