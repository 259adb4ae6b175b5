import { Badge, Button, Group, NativeSelect, Paper, Table } from "@mantine/core";
import { IconPlus, IconUsers } from "@tabler/icons-react";
import { type ReactNode, useDeferredValue, useMemo, useState } from "react";
import type { User } from "../../../../model/api/identity/users.ts";
import { matchesQuery } from "../../../../model/folding.ts";
import { ADMIN_PERMISSIONS } from "../../../../model/permissions.ts";
import { today } from "../../../../model/time.ts";
import { useGet } from "../../../api/hooks.ts";
import { DepartmentSelect } from "../../../controls/directory-selects.tsx";
import { useFirstFew } from "../../../controls/first-few.tsx";
import { ActionsHeading, Page, Scrollable } from "../../../controls/page.tsx";
import { SEARCH_BOX_WIDTH, SearchBox } from "../../../controls/search-box.tsx";
import { Empty, Loaded } from "../../../controls/states.tsx";
import { useUrlState } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { Slot } from "../../../shell/slot.tsx";
import { common } from "../../../text/common.ts";
import { named } from "../../../text/define.ts";
import { withAncestors } from "../departments/tree.ts";
import { STATUS_COLORS, type Status, statusOf } from "./status.ts";
import { t } from "./text.ts";
import { editUser } from "./user-dialog.tsx";
import { UserRow } from "./user-row.tsx";

const FIRST = 50;

function UserTable({ users, day }: { users: User[]; day: string }): ReactNode {
  const [shown, more] = useFirstFew(users, FIRST);
  if (users.length === 0) return <Empty icon={IconUsers} title={common("nothingFound")} />;
  return (
    <>
      <Scrollable label={t("list")}>
        <Table highlightOnHover verticalSpacing={5}>
          <Table.Thead>
            <Table.Tr h={36}>
              <Table.Th w={{ sm: "30%" }} miw={{ sm: 180 }}>
                {common("name")}
              </Table.Th>
              {(["departments", "type", "status", "lastSignIn"] as const).map((key) => (
                <Table.Th key={key} visibleFrom={key === "status" ? undefined : "sm"}>
                  {t(key)}
                </Table.Th>
              ))}
              <ActionsHeading />
            </Table.Tr>
          </Table.Thead>
          <Table.Tbody>
            {shown.map((user) => (
              <UserRow key={user.id} user={user} status={statusOf(user, day)} />
            ))}
          </Table.Tbody>
        </Table>
      </Scrollable>
      {more}
    </>
  );
}

export default function UsersPage(): ReactNode {
  const session = useSession();
  const [{ q, department, status, type }, setUrl] = useUrlState();
  const [typed, setTyped] = useState(q ?? "");
  const query = useDeferredValue(typed);
  const users = useGet("GET /users");
  const day = today(session.company.timeZone);
  const found = useMemo(
    () =>
      (users.data?.items ?? []).filter(
        (user) =>
          (!type || user.type === type) &&
          (!status || statusOf(user, day) === status) &&
          (!department || user.departments.some((own) => withAncestors(session, own).includes(department))) &&
          matchesQuery(`${user.name} ${user.email}`, query),
      ),
    [users.data, session, day, query, department, status, type],
  );
  return (
    <Page
      title={named(ADMIN_PERMISSIONS["settings.user"])}
      beside={users.data && <Badge>{found.length.toLocaleString()}</Badge>}
      actions={
        <>
          <Slot name="userListButton" />
          <Button leftSection={<IconPlus size={16} />} onClick={() => editUser()}>
            {t("new")}
          </Button>
        </>
      }
    >
      <Group gap="xs">
        <SearchBox {...SEARCH_BOX_WIDTH} label={t("find")} value={typed} onChange={setTyped} />
        <DepartmentSelect
          flex={{ base: "1 1 100%", sm: "none" }}
          aria-label={t("departments")}
          placeholder={t("anyDepartment")}
          clearable
          value={department ?? null}
          onChange={(next) => setUrl({ department: next ?? undefined })}
        />
        <NativeSelect
          flex={{ base: 1, sm: "none" }}
          aria-label={t("type")}
          value={type ?? ""}
          onChange={({ target }) => setUrl({ type: target.value })}
          data={[
            { value: "", label: t("anyType") },
            ...(["admin", "standard"] as const).map((value) => ({ value, label: t(`type.${value}`) })),
          ]}
        />
        <NativeSelect
          flex={{ base: 1, sm: "none" }}
          aria-label={t("status")}
          value={status ?? ""}
          onChange={({ target }) => setUrl({ status: target.value })}
          data={[
            { value: "", label: t("anyStatus") },
            ...(Object.keys(STATUS_COLORS) as Status[]).map((value) => ({ value, label: t(`status.${value}`) })),
          ]}
        />
      </Group>
      <Paper withBorder>
        <Loaded query={users}>{() => <UserTable users={found} day={day} />}</Loaded>
      </Paper>
    </Page>
  );
}
