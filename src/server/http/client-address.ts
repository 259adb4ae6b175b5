import type { FastifyRequest } from "fastify";
import ipaddr from "ipaddr.js";

/** The visitor's address in its plain form. */
export function clientAddress(request: FastifyRequest): string | null {
  return ipaddr.isValid(request.ip) ? ipaddr.process(request.ip).toString() : null;
}
