import { Alert, Anchor, Badge, Box, Group, Stack, Text } from "@mantine/core";
import { IconCheck, IconLock } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { AllowScope, Membership, Reason } from "../../../../engine/index.ts";
import type { UserAccess } from "../../../../model/api/access/explain.ts";
import { Dialog } from "../../../controls/dialog.tsx";
import { Link } from "../../../controls/link.tsx";
import { permissionName } from "../../../controls/previews/wording.ts";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { boxPath } from "../groups/paths.ts";
import { t } from "./text.ts";
import { MembershipPaths } from "./ways.tsx";

type KnownReason = Exclude<Reason, "unknown-user" | "unknown-permission">;

/** The page to link to when the reason is not an Allow or a Deny of some group. */
const REMEDIES: Partial<Record<KnownReason, { href: string; text: "openGroups" | "openUsers" }>> = {
  "no-group": { href: "/settings/groups", text: "openGroups" },
  "inactive-user": { href: "/settings/users", text: "openUsers" },
  "admin-only": { href: "/settings/users", text: "openUsers" },
};

interface Props {
  access: UserAccess;
  permission: string;
  onClose(): void;
}

interface GroupListProps extends Props {
  title: string;
  groups: (Membership & { scope?: AllowScope })[];
}

function GroupList({ title, groups, access, permission, onClose }: GroupListProps): ReactNode {
  if (groups.length === 0) return null;
  return (
    <Box role="group" aria-label={title}>
      <Text size="xs" c="dimmed" pb={4}>
        {title}
      </Text>
      {groups.map(({ group, scope, via }) => (
        <Group key={group} py={6} gap="sm" wrap="nowrap" align="flex-start" style={{ borderTop: "var(--border)" }}>
          <Box flex={1} miw={0}>
            <Group gap="xs">
              <Text fw={500}>{access.groupNames[group]}</Text>
              {scope && <Badge>{common(`scope.${scope}`)}</Badge>}
            </Group>
            <MembershipPaths via={via} />
          </Box>
          <Anchor
            component={Link}
            href={boxPath(group, permission)}
            flex="none"
            onClick={onClose}
            aria-label={t("changeBoxIn", { group: access.groupNames[group] })}
          >
            {t("changeBox")}
          </Anchor>
        </Group>
      ))}
    </Box>
  );
}

/** Why one decision came out as it did, and where to change it. */
export function ReasonDialog({ access, permission: first, onClose }: Props): ReactNode {
  const { catalog, userName } = useSession();
  const [permission, setPermission] = useState(first);
  const decision = access.items.find((each) => each.permission === permission);
  if (!decision) return null;

  const { user, effective, limitedBy, allowedBy, deniedBy } = decision;
  const reason = decision.reason as KnownReason;
  // One button leads to the limiting permission and back, so that it keeps the focus.
  const related = permission === first ? limitedBy : first;
  const other = { permission: related && permissionName(catalog, related) };
  const remedy = REMEDIES[reason];
  const isRefused = effective === "none";
  const shared = { access, permission, onClose };
  return (
    <Dialog title={permissionName(catalog, permission)} size="lg" onClose={onClose}>
      <Stack>
        <Alert
          color={isRefused ? "red" : "green"}
          icon={isRefused ? <IconLock size={16} /> : <IconCheck size={16} />}
          title={t(`verdict.${effective}`, { name: userName(user) })}
        >
          {limitedBy ? t("limited", { permission: permissionName(catalog, limitedBy) }) : t(`because.${reason}`)}
        </Alert>
        {related && (
          <Anchor component="button" ta="start" onClick={() => setPermission(related)}>
            {t("explainOther", other)}
          </Anchor>
        )}
        {remedy && (
          <Anchor component={Link} href={remedy.href} onClick={onClose}>
            {t(remedy.text)}
          </Anchor>
        )}
        <GroupList title={t("deniedBy")} groups={deniedBy} {...shared} />
        <GroupList title={t("allowedBy")} groups={allowedBy} {...shared} />
        <GroupList title={t("blankIn")} groups={reason === "not-allowed" ? access.groups : []} {...shared} />
      </Stack>
    </Dialog>
  );
}
