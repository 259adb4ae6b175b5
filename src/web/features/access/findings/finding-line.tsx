import { Box, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Finding } from "../../../../model/api/access/findings.ts";
import { abbreviatePeople, abbreviatePermissions, permissionName } from "../../../controls/previews/wording.ts";
import { useSession } from "../../../shell/session.ts";
import { type Draft, withTicks } from "../groups/draft.ts";
import { t } from "./text.ts";

export function findingKey({ kind, group, permissions, closed }: Finding): string {
  return `${kind} ${group.id} ${permissions[0]} ${closed}`;
}

/** The part of a group that a finding's fix replaces. */
export function fixed(draft: Draft, { fix, permissions, users }: Finding): Partial<Draft> {
  if (fix === "add-users") return { members: [...draft.members, ...users.map((user) => ({ user }))] };
  return withTicks(draft, fix.endsWith("deny") ? "deny" : "allow", permissions, fix.startsWith("tick"));
}

/** A finding as a sentence, with the people concerned. `children` are its buttons. */
export function FindingLine({ finding, children }: { finding: Finding; children: ReactNode }): ReactNode {
  const { catalog, userName } = useSession();
  const { kind, group, permissions, closed = "", users, people, fix } = finding;
  return (
    <Group gap="xs" px="md" py="xs">
      <Box flex="1 1 280px" miw={0}>
        <Text>
          {t(`says.${closed.endsWith(".export") ? "copy-to-export" : kind}`, {
            group: group.name,
            closed: permissionName(catalog, closed),
            permissions: abbreviatePermissions(catalog, permissions),
          })}
        </Text>
        <Text size="xs" c="dimmed">
          {abbreviatePeople(users.slice(0, 5).map(userName), 5, people)}
        </Text>
        {kind === "unused" && fix === "review" && <Text size="xs">{t("narrowDown")}</Text>}
      </Box>
      <Group gap="xs">{children}</Group>
    </Group>
  );
}
