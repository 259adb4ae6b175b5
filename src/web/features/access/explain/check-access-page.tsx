import { Alert, Anchor, Button, Group, SimpleGrid, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { UserAccess } from "../../../../model/api/access/explain.ts";
import { useGet } from "../../../api/hooks.ts";
import { UserSelect } from "../../../controls/directory-selects.tsx";
import { Link } from "../../../controls/link.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { RecordPicker, useRecordName } from "../../../controls/record-picker.tsx";
import { Loaded } from "../../../controls/states.tsx";
import { useUrlState, withQuery } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { groupPath } from "../groups/paths.ts";
import { ViewAsButton } from "../view-as/start.tsx";
import { Comparison } from "./comparison.tsx";
import { Matrix } from "./matrix.tsx";
import { ReasonDialog } from "./reason-dialog.tsx";
import { t } from "./text.ts";
import { UserOnRecord } from "./user-on-record.tsx";
import { MembershipPaths } from "./ways.tsx";

function Groups({ user, access }: { user: string; access: UserAccess }): ReactNode {
  const { userName } = useSession();
  return (
    <Panel title={t("groupsOf", { name: userName(user) })}>
      <Stack gap={4}>
        {access.items[0]?.reason === "inactive-user" && (
          <Alert color="yellow" p="xs">
            {t("because.inactive-user")}
          </Alert>
        )}
        {access.groups.length === 0 && <Text c="dimmed">{t("noGroups")}</Text>}
        {access.groups.map(({ group, via }) => (
          <Group key={group} gap="0 8px">
            <Anchor component={Link} href={groupPath(group)} fw={500}>
              {access.groupNames[group]}
            </Anchor>
            <MembershipPaths via={via} />
          </Group>
        ))}
      </Stack>
    </Panel>
  );
}

function ComparedWith({ user, access, other }: { user: string; access: UserAccess; other: string }): ReactNode {
  return (
    <Loaded query={useGet("GET /users/:id/access", { params: { id: other } })}>
      {(ofOther) => (
        <>
          <SimpleGrid cols={{ base: 1, md: 2 }}>
            <Groups user={user} access={access} />
            <Groups user={other} access={ofOther} />
          </SimpleGrid>
          <Comparison left={access} right={ofOther} />
        </>
      )}
    </Loaded>
  );
}

export default function CheckAccessPage(): ReactNode {
  const { me } = useSession();
  const [{ user = me.id, with: other, record: recordId = null, permission }, setState] = useUrlState();
  const record = useRecordName(recordId);
  const query = useGet("GET /users/:id/access", { params: { id: user } });
  const actions = (
    <>
      <Button variant="default" component={Link} href={withQuery("/settings/history", { tab: "past", user })}>
        {t("past")}
      </Button>
      <ViewAsButton user={user} />
    </>
  );
  return (
    <Page title={t("checkTitle")} description={t("checkDescription")} actions={actions}>
      <Group gap="sm">
        <UserSelect
          label={t("user")}
          w={{ base: "100%", xs: 260 }}
          value={user}
          allowDeselect={false}
          onChange={(id) => setState({ user: id ?? undefined })}
        />
        <UserSelect
          label={t("compareWith")}
          placeholder={common("typeToSearch")}
          w={{ base: "100%", xs: 260 }}
          clearable
          value={other ?? null}
          onChange={(id) => setState({ with: id ?? undefined })}
        />
        <RecordPicker
          label={t("record")}
          w={{ base: "100%", xs: 300 }}
          value={recordId}
          onChange={(id) => setState({ record: id ?? undefined })}
        />
      </Group>
      {record && "id" in record && <UserOnRecord user={user} record={record} />}
      <Loaded query={query}>
        {(access) => (
          <>
            {other && other !== user ? (
              <ComparedWith user={user} access={access} other={other} />
            ) : (
              <>
                <Groups user={user} access={access} />
                <Matrix access={access} />
              </>
            )}
            {permission && (
              <ReasonDialog
                access={access}
                permission={permission}
                onClose={() => setState({ permission: undefined })}
              />
            )}
          </>
        )}
      </Loaded>
    </Page>
  );
}
