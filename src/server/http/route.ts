import type { FastifyReply, FastifyRequest } from "fastify";
import type { z } from "zod";
import type { Context, PublicContext } from "../core/context.ts";
import type { Public, Requirement } from "../core/requirements.ts";
import type { Download, Redirect } from "./answers.ts";

type Schema = z.ZodType | undefined;
type Parsed<Given extends Schema> = Given extends z.ZodType ? z.output<Given> : undefined;

/** JSON of a schema, a file, a redirect, or nothing (204). */
type Response = Schema | "file" | "redirect";
type Answer<Given extends Response> = Given extends z.ZodType
  ? z.output<Given>
  : Given extends "file"
    ? Download
    : Given extends "redirect"
      ? Redirect
      : unknown;

export interface Http {
  request: FastifyRequest;
  reply: FastifyReply;
}

export interface Input<Params, Query, Body> {
  params: Params;
  query: Query;
  body: Body;
  /** For the few routes that set a cookie or read a header. */
  http: Http;
}

export interface Route<
  Takes extends Requirement | Public = Requirement | Public,
  Params extends Schema = Schema,
  Query extends Schema = Schema,
  Body extends Schema | "file" = Schema | "file",
  Gives extends Response = Response,
> {
  method: "GET" | "POST" | "PUT" | "PATCH" | "DELETE";
  /** Below `/api/v1`, unless `atRoot`. */
  path: string;
  atRoot?: boolean;
  summary: string;
  /** Checked before the body is read. */
  takes: Takes;
  /** Keeps the route to people or to apps. By default it is open to both, or to people below `/me/` and `/session/`. */
  callers?: "people" | "apps";
  /** For the few routes that stay open to someone who must first set up two-step sign-in. */
  beforeTwoStep?: boolean;
  /** Errors are their message alone, as another standard wants, unless the caller accepts problem documents. */
  plainErrors?: boolean;
  params?: Params;
  query?: Query;
  /** With "file", the handler gets the bytes as they were sent, whatever their content type. */
  body?: Body;
  /** In bytes. By default, `BODY_LIMIT`. */
  bodyLimit?: number;
  response?: Gives;
  status?: number;
  /** For a route that changes nothing although it is no GET, so that "View as" may call it. */
  readOnly?: boolean;
  handle(
    context: Takes extends Public ? PublicContext : Context,
    input: Input<Parsed<Params>, Parsed<Query>, Body extends Schema ? Parsed<Body> : Buffer>,
  ): Promise<Answer<Gives>> | Answer<Gives>;
}

/** A route with its types forgotten, as the route table holds it. */
export type AnyRoute = Omit<Route, "handle"> & {
  handle(context: PublicContext, input: Input<unknown, unknown, unknown>): unknown;
};

export const BODY_LIMIT = 1024 * 1024;

export function route<
  Takes extends Requirement | Public,
  Params extends Schema = undefined,
  Query extends Schema = undefined,
  Body extends Schema | "file" = undefined,
  Gives extends Response = undefined,
>(declaration: Route<Takes, Params, Query, Body, Gives>): AnyRoute {
  return { callers: /^\/(me|session)\//.test(declaration.path) ? "people" : undefined, ...declaration } as AnyRoute;
}

export function routeName({ method, path }: Pick<AnyRoute, "method" | "path">): string {
  return `${method} ${path}`;
}
