import type { ProblemDocument } from "../../model/api/common.ts";
import { splitRouteName } from "../../model/api/contract.ts";
import { API_ROOT, REVISION_HEADER } from "../../model/http.ts";
import type { Answer, Arguments, GetRoute, Input, RawText, RouteName } from "./types.ts";

export interface AnyInput {
  params?: Record<string, string>;
  query?: Record<string, unknown>;
  body?: unknown;
}

export class ApiError extends Error {
  readonly problem: ProblemDocument;

  constructor(problem: ProblemDocument) {
    super(problem.detail);
    this.problem = problem;
  }
}

/** A problem that the browser finds by itself, worded and shown like the server's. */
export function localProblem(status: number, code: string, members: Partial<ProblemDocument> = {}): ApiError {
  return new ApiError({ type: "about:blank", title: code, detail: code, status, code, ...members });
}

export function problemOf(error: unknown): ProblemDocument {
  return (error instanceof ApiError ? error : localProblem(500, "internal")).problem;
}

/** Emits `revision` when the policy or the menus have changed, and `refused` with each problem from the server. */
export const serverEvents = new EventTarget();
let lastRevision: string | null = null;

export function rawText(text: string | undefined): RawText | undefined {
  return text as RawText | undefined;
}

/** A list of strings is sent comma-separated, and any other list as JSON. */
function toText(value: unknown): string {
  if (!Array.isArray(value)) return String(value ?? "");
  return value.every((item) => typeof item === "string") ? value.join() : JSON.stringify(value);
}

function urlOf(name: RouteName, { params = {}, query = {} }: AnyInput): string {
  const path = splitRouteName(name).path.replace(/:(\w+)/g, (_, key) => encodeURIComponent(params[key] ?? ""));
  const given = Object.entries(query).map(([key, value]) => [key, toText(value)]);
  const search = new URLSearchParams(given.filter(([, text]) => text !== "")).toString();
  return API_ROOT + path + (search && `?${search}`);
}

/** The address of a route, for a link or an image. */
export function apiUrl<Name extends GetRoute, const Given extends Input<Name>>(
  name: Name,
  ...input: Arguments<Name, Given>
): string;
export function apiUrl(name: RouteName, input: AnyInput = {}): string {
  return urlOf(name, input);
}

async function send(method: string, url: string, body?: unknown, signal?: AbortSignal): Promise<Response> {
  const isFile = body instanceof Blob;
  const headers =
    body === undefined ? undefined : { "content-type": isFile ? "application/octet-stream" : "application/json" };
  const response = await fetch(url, { method, headers, signal, body: isFile ? body : JSON.stringify(body) }).catch(
    () => {
      throw localProblem(0, "offline");
    },
  );
  const revision = response.headers.get(REVISION_HEADER);
  if (revision !== null && revision !== lastRevision) {
    const isChange = lastRevision !== null;
    lastRevision = revision;
    if (isChange) serverEvents.dispatchEvent(new Event("revision"));
  }
  if (response.ok) return response;
  const isProblem = response.headers.get("content-type")?.includes("problem+json");
  const error = isProblem ? new ApiError(await response.json()) : localProblem(response.status, "offline");
  serverEvents.dispatchEvent(new CustomEvent("refused", { detail: error.problem }));
  throw error;
}

async function read(response: Response): Promise<unknown> {
  const disposition = response.headers.get("content-disposition");
  if (disposition === null) return response.status === 204 ? undefined : response.json();
  const blob = await response.blob().catch(() => {
    throw localProblem(0, "offline");
  });
  return new File([blob], filenameIn(disposition), { type: blob.type });
}

/** `api` without its types, for the hooks beside this file, which have their own. */
export async function request(name: RouteName, input: AnyInput = {}, signal?: AbortSignal): Promise<unknown> {
  return read(await send(splitRouteName(name).method, urlOf(name, input), input.body, signal));
}

/** Calls a route by the name of its contract. A refusal is thrown as an `ApiError`. */
export function api<Name extends RouteName, const Given extends Input<Name>>(
  name: Name,
  ...input: Arguments<Name, Given>
): Promise<Answer<Name>>;
export function api(name: RouteName, input?: AnyInput): Promise<unknown> {
  return request(name, input);
}

function filenameIn(disposition: string): string {
  const encoded = /filename\*=UTF-8''([^;]+)/.exec(disposition)?.[1];
  if (encoded) return decodeURIComponent(encoded);
  return /filename="((?:[^"\\]|\\.)*)"/.exec(disposition)?.[1]?.replace(/\\(.)/g, "$1") ?? "download";
}

export function saveFile(file: File): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: file.name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
