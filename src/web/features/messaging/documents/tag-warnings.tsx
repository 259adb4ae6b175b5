import { Alert } from "@mantine/core";
import { IconEyeOff } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { TagWarning } from "../../../../model/api/messaging/templates.ts";
import type { Catalog } from "../../../../model/catalog.ts";
import { findTag, tagLabel } from "../../../../model/tags.ts";
import { useSession } from "../../../shell/session.ts";
import { joinList, named } from "../../../text/define.ts";
import { t } from "./text.ts";

export function nameTag(catalog: Catalog, menu: string, name: string): string {
  const tag = findTag(catalog, menu, name);
  return tag ? named(tagLabel(tag)) : name;
}

export function nameTags(catalog: Catalog, menu: string, names: string[]): string {
  return joinList([...new Set(names.map((name) => nameTag(catalog, menu, name)))]);
}

/** Which fields came out empty, and why. */
export function TagWarnings({ menu, warnings }: { menu: string; warnings: TagWarning[] }): ReactNode {
  const { catalog } = useSession();
  return (["hidden", "unknown", "deleted"] as const).map((reason) => {
    const names = warnings.filter((warning) => warning.reason === reason).map(({ tag }) => tag);
    if (names.length === 0) return null;
    return (
      <Alert key={reason} color="yellow" p="sm" icon={<IconEyeOff size={16} />}>
        {t(`warning.${reason}`, { fields: nameTags(catalog, menu, names) })}
      </Alert>
    );
  });
}
