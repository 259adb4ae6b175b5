import type { ProblemDocument } from "../../model/api/common.ts";
import { API_ROOT, REVISION_HEADER } from "../../model/http.ts";

export type Query = Record<string, string | number | boolean | null | undefined>;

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

/** Says `revision` when the policy or the menus have changed, and `refused` with each problem. */
export const serverEvents = new EventTarget();
let lastRevision: string | null = null;

export function apiUrl(path: string, query: Query = {}): string {
  const given = Object.entries(query).filter(([, value]) => value !== undefined && value !== null && value !== "");
  const search = new URLSearchParams(given.map(([key, value]) => [key, String(value)])).toString();
  return API_ROOT + path + (search && `?${search}`);
}

/** A path with each inserted value encoded: path`/groups/${id}`. */
export function path(parts: TemplateStringsArray, ...values: string[]): string {
  return String.raw({ raw: parts }, ...values.map(encodeURIComponent));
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

async function parsed<Answer>(pending: Promise<Response>): Promise<Answer> {
  const response = await pending;
  return response.status === 204 ? (undefined as Answer) : response.json();
}

function writer(method: string) {
  return <Answer = void>(route: string, body?: unknown, query?: Query): Promise<Answer> =>
    parsed(send(method, apiUrl(route, query), body));
}

/** A body is sent as JSON, or as it is when it is a file. */
export const api = {
  get: <Answer>(route: string, query?: Query, signal?: AbortSignal): Promise<Answer> =>
    parsed(send("GET", apiUrl(route, query), undefined, signal)),
  post: writer("POST"),
  put: writer("PUT"),
  patch: writer("PATCH"),
  delete: writer("DELETE"),
  /** Fetches a file: with POST when there is a body. A refusal is thrown like any other. */
  async file(route: string, { query, body }: { query?: Query; body?: unknown } = {}): Promise<File> {
    const response = await send(body === undefined ? "GET" : "POST", apiUrl(route, query), body);
    const blob = await response.blob().catch(() => {
      throw localProblem(0, "offline");
    });
    return new File([blob], filenameIn(response.headers.get("content-disposition") ?? ""), { type: blob.type });
  },
};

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
