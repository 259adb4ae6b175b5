import { ActionIcon, Anchor, Badge, Menu, Table, Text } from "@mantine/core";
import { IconDots, IconLink, IconLogout, IconPencil, IconUserCheck, IconUserOff } from "@tabler/icons-react";
import { memo, type ReactNode } from "react";
import type { User } from "../../../model/api/users.ts";
import { api, path } from "../../api/client.ts";
import { confirm, openDialog } from "../../controls/dialog.tsx";
import { notifyDone, notifyProblem } from "../../controls/notify.tsx";
import { useSession } from "../../shell/session.ts";
import { Slot } from "../../shell/slot.tsx";
import { common } from "../../text/common.ts";
import { listed } from "../../text/define.ts";
import { linkName, showPasswordLink } from "./password-link.tsx";
import { t } from "./text.ts";
import { reviewUserChange, UserDialog } from "./user-dialog.tsx";

export const STATUS_COLORS = {
  active: "green",
  invited: "yellow",
  upcoming: "brand",
  ended: "gray",
  deactivated: "gray",
} as const;
export type Status = keyof typeof STATUS_COLORS;

export function statusOf({ active, startDate, endDate, hasPassword }: User, today: string): Status {
  if (!active) return "deactivated";
  if (endDate !== null && endDate < today) return "ended";
  if (startDate !== null && startDate > today) return "upcoming";
  return hasPassword ? "active" : "invited";
}

export function editUser(user?: User): void {
  openDialog((close) => <UserDialog user={user} close={close} />);
}

async function signOutEverywhere({ id, name }: User): Promise<void> {
  if (!(await confirm({ title: t("signOut"), body: t("signOutHint", { name }), action: t("signOutAction") }))) return;
  await api.delete(path`/users/${id}/sessions`);
  notifyDone(t("signedOut", { name }));
}

function switchActive(user: User): Promise<void> {
  const way = user.active ? "deactivate" : "activate";
  return reviewUserChange(
    user,
    { active: !user.active },
    {
      title: t(`${way}Title`, { name: user.name }),
      action: t(way),
      danger: user.active,
      preface: () => user.active && <Text>{t("deactivateHint")}</Text>,
      onDone: () => notifyDone(common("saved")),
    },
  );
}

function UserMenu({ user }: { user: User }): ReactNode {
  const run = (action: (user: User) => Promise<void>) => () => void action(user).catch(notifyProblem);
  return (
    <Menu>
      <Menu.Target>
        <ActionIcon aria-label={t("actionsFor", { name: user.name })}>
          <IconDots size={16} />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item leftSection={<IconPencil size={16} />} onClick={() => editUser(user)}>
          {common("edit")}
        </Menu.Item>
        <Slot name="userMenuItem" user={user} />
        <Menu.Item leftSection={<IconLink size={16} />} disabled={!user.active} onClick={run(showPasswordLink)}>
          {linkName(user)}
        </Menu.Item>
        <Menu.Item leftSection={<IconLogout size={16} />} onClick={run(signOutEverywhere)}>
          {t("signOut")}
        </Menu.Item>
        <Menu.Divider />
        <Menu.Item
          color={user.active ? "red" : undefined}
          leftSection={user.active ? <IconUserOff size={16} /> : <IconUserCheck size={16} />}
          onClick={run(switchActive)}
        >
          {t(user.active ? "deactivate" : "activate")}
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

export const UserRow = memo(function UserRow({ user, status }: { user: User; status: Status }): ReactNode {
  const { departmentName, formatDate, formatTime } = useSession();
  const [dateKey, date] =
    status === "upcoming" ? (["from", user.startDate] as const) : (["until", user.endDate] as const);
  return (
    <Table.Tr>
      <Table.Td miw={{ sm: 180 }} style={{ overflowWrap: "anywhere" }}>
        <Anchor component="button" fw={500} ta="left" onClick={() => editUser(user)}>
          {user.name}
        </Anchor>
        <Text size="xs" c="dimmed" lineClamp={1} title={user.email} style={{ wordBreak: "break-all" }}>
          {user.email}
        </Text>
      </Table.Td>
      <Table.Td visibleFrom="sm" miw={140}>
        {listed(user.departments.map(departmentName))}
      </Table.Td>
      <Table.Td visibleFrom="sm" style={{ whiteSpace: "nowrap" }} fw={user.type === "admin" ? 600 : undefined}>
        {t(`type.${user.type}`)}
      </Table.Td>
      <Table.Td style={{ whiteSpace: "nowrap" }}>
        <Badge color={STATUS_COLORS[status]} miw="max-content">
          {t(`status.${status}`)}
        </Badge>
        {date && (
          <Text size="xs" c="dimmed">
            {t(dateKey, { date: formatDate(date) })}
          </Text>
        )}
      </Table.Td>
      <Table.Td visibleFrom="sm" c="dimmed" style={{ whiteSpace: "nowrap" }}>
        {user.lastSignInAt ? formatTime(user.lastSignInAt) : t("never")}
      </Table.Td>
      <Table.Td ta="right">
        <UserMenu user={user} />
      </Table.Td>
    </Table.Tr>
  );
});
