import type { FastifyRequest } from "fastify";
import { badField } from "../core/problem.ts";

/** What `JSON.stringify` makes of a Blob or an ArrayBuffer, a Buffer, a typed array, and a stream. */
const SERIALISED_BYTES = /^\{(\}$|"type":"Buffer","data":\[|"0":\d+[,}]|"fd":|"_events":|"_readableState":)/;
const SERIALISED_TEXT = /^"(?:[^"\\\n]|\\.)*("$|\\?$)/;

/**
 * The uploaded file. Generated clients tend to turn every body into JSON, which loses the file without an error of
 * their own, so what such a client sends is refused.
 */
export function fileBody({ body, headers, query }: FastifyRequest): Buffer {
  const bytes = Buffer.isBuffer(body) ? body : Buffer.alloc(0);
  const beginning = bytes.toString("latin1", 0, 256);
  const isSentAsJson = headers["content-type"]?.startsWith("application/json");
  const isSerialised = SERIALISED_BYTES.test(beginning) || (isSentAsJson && SERIALISED_TEXT.test(beginning));
  if (!isSerialised || /\.json$/i.test(String(Reflect.get(Object(query), "filename")))) return bytes;
  throw badField("body", "invalid", {
    cause: "expected the file's own bytes, not JSON made from them. Turn off your client's body serializer",
  });
}
