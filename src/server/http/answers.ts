import contentDisposition from "content-disposition";
import type { FastifyReply } from "fastify";
import type { Download } from "../lib/files.ts";

export type { Download };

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
