import type { Catalog } from "../../../../model/catalog.ts";
import { addressTags } from "../../../../model/mail.ts";
import { writeTag } from "../../../../model/tags.ts";

/**
 * The tags that a mail may be addressed to without asking: the record's own email fields, or the only one in reach.
 * A Sales record leads to both the candidate and the client, and a guess could send one the other's invoice.
 */
export function usualAddresses(catalog: Catalog, menu: string): string[] {
  const names = addressTags(catalog, menu);
  return names.filter((name) => names.length === 1 || !name.includes(".")).map(writeTag);
}
