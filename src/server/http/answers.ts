import type { Readable } from "node:stream";
import contentDisposition from "content-disposition";
import type { FastifyReply } from "fastify";

export interface Download {
  filename: string;
  type: string;
  body: Buffer | Readable;
  /** Shown in the browser instead of saved. Never for a type that can hold script. */
  inline?: boolean;
}

export interface Redirect {
  location: string;
}

export function sendDownload(reply: FastifyReply, { filename, type, body, inline }: Download): FastifyReply {
  const name = filename.replace(/[\p{Cc}/\\]/gu, "_").toWellFormed();
  const fallback = name.replace(/[^ -~]/gu, "_");
  return reply
    .type(type)
    .header("content-disposition", contentDisposition(name, { type: inline ? "inline" : "attachment", fallback }))
    .header(
      "content-security-policy",
      inline ? "default-src 'none'; frame-ancestors 'self'" : "default-src 'none'; sandbox",
    )
    .send(body);
}
