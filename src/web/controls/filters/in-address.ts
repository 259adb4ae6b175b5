import type { Filter } from "../../../model/filters.ts";

/** An address that was cut short or mistyped gives no filters here, and the server says what is wrong with it. */
export function parseFilters(text: string | undefined): Filter[] {
  try {
    const parsed: unknown = JSON.parse(text ?? "[]");
    return Array.isArray(parsed) ? parsed.filter((filter) => typeof filter?.field === "string") : [];
  } catch {
    return [];
  }
}

/** No filters leave the address without the parameter. */
export function writeFilters(filters: Filter[] = []): string | undefined {
  return filters.length > 0 ? JSON.stringify(filters) : undefined;
}
