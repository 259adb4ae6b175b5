import type { FastifyRequest } from "fastify";
import { type IpRange, isInRanges, plainAddress } from "../core/ip-ranges.ts";

/**
 * The visitor's address in its plain form. Each proxy appends to X-Forwarded-For, so it is read from the
 * right, and only for as long as the one who wrote the entry is trusted. Null if that entry is no address.
 */
export function clientAddress({ socket, headers }: FastifyRequest, proxies: readonly IpRange[]): string | null {
  const forwarded = headers["x-forwarded-for"];
  const hops = forwarded ? String(forwarded).split(",") : [];
  let address = plainAddress(socket.remoteAddress ?? "");
  while (hops.length > 0 && isInRanges(proxies, address)) address = plainAddress(hops.pop() ?? "");
  return address;
}
