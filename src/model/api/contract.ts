import type { z } from "zod";

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

/** What a route is sent and what it answers. The server parses by these schemas, and the browser is typed by them. */
export interface Contract {
  /** One line for the OpenAPI document. */
  summary: string;
  /** The path starts at the server's root instead of `/api/v1`. */
  atRoot?: boolean;
  /** One member for each `:name` in the path. */
  params?: z.ZodObject;
  query?: z.ZodObject;
  /** With "file", the handler gets the bytes as they were sent, whatever their content type. */
  body?: z.ZodType | "file";
  /** Without one, the answer is empty. */
  response?: z.ZodType | "file" | "redirect";
  /** By default 200, or 204 for an empty answer. */
  status?: number;
}

/** A feature's contracts by route name, which is the method and the path: "GET /groups/:id". */
export type Contracts = Record<`${Method} /${string}`, Contract>;

export function splitRouteName(name: keyof Contracts): { method: Method; path: string } {
  const [method, path] = name.split(" ") as [Method, string];
  return { method, path };
}
