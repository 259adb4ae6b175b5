import type { FastifyReply, FastifyRequest } from "fastify";
import type { z } from "zod";
import { type Contract, type Method, splitRouteName } from "../../model/api/contract.ts";
import { CONTRACTS, type ContractOf, type RouteName } from "../../model/api/index.ts";
import type { Context, PublicContext } from "../core/context.ts";
import type { Public, Requirement } from "../core/requirements.ts";
import type { Download, Redirect } from "./answers.ts";

type Parsed<Given, Part extends string> =
  Given extends Record<Part, infer Schema> ? (Schema extends "file" ? Buffer : z.output<Schema>) : undefined;

type Answer<Given> = Given extends { response: infer Response }
  ? Response extends "file"
    ? Download
    : Response extends "redirect"
      ? Redirect
      : z.output<Response>
  : unknown;

export interface Http {
  request: FastifyRequest;
  reply: FastifyReply;
}

interface Input<Params, Query, Body> {
  params: Params;
  query: Query;
  body: Body;
  /** For the few routes that set a cookie or read a header. */
  http: Http;
}

/** Who may call a route, and how its requests are let in. */
interface Admission<Takes> {
  /** The permission that the route requires. It is checked before the body is read. */
  takes: Takes;
  /** Keeps the route to people or to apps. By default it is open to both, or to people below `/me/` and `/session/`. */
  callers?: "people" | "apps";
  /** For the few routes that stay open to someone who must first set up two-step sign-in. */
  beforeTwoStep?: boolean;
  /** Sends an error as plain text, as AuthZEN requires, unless the caller accepts problem documents. */
  plainErrors?: boolean;
  /** In bytes. By default, `BODY_LIMIT`. */
  bodyLimit?: number;
  /** For a route that changes nothing although it is no GET, so that "View as" may call it. */
  readOnly?: boolean;
}

interface Handler<Given, Takes> extends Admission<Takes> {
  handle(
    context: Takes extends Public ? PublicContext : Context,
    input: Input<Parsed<Given, "params">, Parsed<Given, "query">, Parsed<Given, "body">>,
  ): Promise<Answer<Given>> | Answer<Given>;
}

/** A contract with its handler, as the route table holds it. */
export interface AnyRoute extends Contract, Admission<Requirement | Public> {
  method: Method;
  path: string;
  handle(context: PublicContext, input: Input<unknown, unknown, unknown>): unknown;
}

export const BODY_LIMIT = 1024 * 1024;

/** Attaches a permission and a handler to the contract of that name in `model/api`. */
export function route<Name extends RouteName, Takes extends Requirement | Public>(
  name: Name,
  handler: Handler<ContractOf<Name>, Takes>,
): AnyRoute {
  const { method, path } = splitRouteName(name);
  const contract: Contract = CONTRACTS[name];
  const callers = /^\/(me|session)\//.test(path) ? "people" : undefined;
  return { method, path, callers, ...contract, ...handler } as AnyRoute;
}

export function routeName({ method, path }: Pick<AnyRoute, "method" | "path">): string {
  return `${method} ${path}`;
}
