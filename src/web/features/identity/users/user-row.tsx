import { Anchor, Badge, Table, Text } from "@mantine/core";
import { memo, type ReactNode } from "react";
import type { User } from "../../../../model/api/identity/users.ts";
import { useSession } from "../../../shell/session.ts";
import { joinList } from "../../../text/define.ts";
import { STATUS_COLORS, type Status } from "./status.ts";
import { t } from "./text.ts";
import { editUser } from "./user-dialog.tsx";
import { UserMenu } from "./user-menu.tsx";

export const UserRow = memo(function UserRow({ user, status }: { user: User; status: Status }): ReactNode {
  const { departmentName, formatDate, formatTime } = useSession();
  const [dateKey, date] =
    status === "upcoming" ? (["from", user.startDate] as const) : (["until", user.endDate] as const);
  return (
    <Table.Tr>
      <Table.Td style={{ overflowWrap: "anywhere" }}>
        <Anchor component="button" fw={500} ta="left" onClick={() => editUser(user)}>
          {user.name}
        </Anchor>
        <Text size="xs" c="dimmed" lineClamp={1} title={user.email} style={{ wordBreak: "break-all" }}>
          {user.email}
        </Text>
      </Table.Td>
      <Table.Td visibleFrom="sm" miw={140} style={{ overflowWrap: "anywhere" }}>
        {joinList(user.departments.map(departmentName))}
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
