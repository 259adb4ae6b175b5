import { isIP } from "node:net";
import ipaddr from "ipaddr.js";

/**
 * Both ends are included. An IPv4 address is stored as its IPv4-mapped IPv6 number, so that both spellings compare
 * equal.
 */
export interface IpRange {
  first: bigint;
  last: bigint;
}

const MAPPED = 0xffffn;

/** Accepts standard notation only. Programs disagree about which address `010.1` or `0x7f.1` means. */
function numberOf(address: string): bigint | undefined {
  if (!isIP(address) || address.includes("%")) return undefined;
  const bytes = ipaddr.parse(address).toByteArray();
  return bytes.reduce((sum, byte) => (sum << 8n) | BigInt(byte), bytes.length === 4 ? MAPPED : 0n);
}

function isV4(address: bigint): boolean {
  return address >> 32n === MAPPED;
}

/** An address, a block such as `203.0.113.0/24`, or a span such as `203.0.113.10-203.0.113.20`. */
export function parseRange(text: string): IpRange | undefined {
  const [, start = "", prefix, end = start] = /^([^\s/-]+)(?:\/(\d{1,3})|\s*-\s*(\S+))?$/.exec(text) ?? [];
  const [first, last] = [numberOf(start), numberOf(end)];
  if (first === undefined || last === undefined) return undefined;
  if (prefix === undefined) return first <= last && isV4(first) === isV4(last) ? { first, last } : undefined;
  const free = BigInt((isIP(start) === 4 ? 32 : 128) - Number(prefix));
  if (free < 0n) return undefined;
  const mask = (1n << free) - 1n;
  return { first: first & ~mask, last: first | mask };
}

export function parseRanges(texts: readonly string[]): IpRange[] {
  return texts.flatMap((text) => parseRange(text) ?? []);
}

/** Whether any range contains the address. An IPv6 range never matches an IPv4 address, however wide it is. */
export function isInRanges(ranges: readonly IpRange[], address: string | null): boolean {
  const number = numberOf(address ?? "");
  if (number === undefined) return false;
  return ranges.some(
    ({ first, last }) => first <= number && number <= last && isV4(number) === (isV4(first) && isV4(last)),
  );
}

/**
 * Strips the port, brackets, zone and IPv4 mapping from an address given by a socket or proxy. Null if it is not an IP
 * address.
 */
export function plainAddress(given: string): string | null {
  const text = given.trim();
  const [, inBrackets, beforePort] = /^(?:\[(.+)\](?::\d+)?|([\d.]+):\d+)$/.exec(text) ?? [];
  const address = (inBrackets ?? beforePort ?? text).replace(/%.*/, "");
  return isIP(address) ? ipaddr.process(address).toString() : null;
}

/**
 * The key to throttle a client by: its IPv4 address, or its IPv6 /64, because one subscriber can use any address in
 * that.
 */
export function networkOf(address: string | null): string {
  const number = numberOf(address ?? "");
  return number === undefined || isV4(number) ? String(address) : (number >> 64n).toString(16);
}
