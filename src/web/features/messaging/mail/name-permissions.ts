import type { Catalog } from "../../../../model/catalog.ts";
import { permissionLabel } from "../../../../model/permissions.ts";
import { joinList, named } from "../../../text/define.ts";

export function namePermissions(catalog: Catalog, keys: string[]): string {
  return joinList([...new Set(keys)].map((key) => named(permissionLabel(catalog, key))));
}
