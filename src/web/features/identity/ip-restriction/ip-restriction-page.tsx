import { Alert, Button, Code, Group, MultiSelect, Paper, Stack, Switch, Text } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { type ReactNode, useMemo } from "react";
import type { IpRestriction, IpStatus } from "../../../../model/api/identity/ip-restriction.ts";
import { ADMIN_PERMISSIONS } from "../../../../model/permissions.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { filterByName, userChoices } from "../../../controls/directory-selects.tsx";
import { Form, FormButtons, useFields, useLeaveWarning } from "../../../controls/form.tsx";
import { notifyDone } from "../../../controls/notify.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { Loaded, ProblemAlert } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { joinList, named } from "../../../text/define.ts";
import { EntryRows, newRow, type Row } from "./entry-rows.tsx";
import { t } from "./text.ts";

interface Draft {
  enabled: boolean;
  rows: Row[];
  namedUsers: string[];
}

function toDraft({ enabled, entries, namedUsers = [] }: IpRestriction): Draft {
  return { enabled, rows: entries.map(newRow), namedUsers };
}

function toBody({ enabled, rows, namedUsers }: Draft): IpRestriction {
  return { enabled, entries: rows.map(({ range, label }) => ({ range, label: label || undefined })), namedUsers };
}

interface NamedUsersProps {
  chosen: string[];
  twoStepUsers: string[];
  onChange(chosen: string[]): void;
}

function NamedUsers({ chosen, twoStepUsers, onChange }: NamedUsersProps): ReactNode {
  const session = useSession();
  const people = useMemo(
    () => userChoices(session).filter(({ value }) => session.users.get(value)?.kind === "person"),
    [session],
  );
  const waiting = chosen.filter((id) => !twoStepUsers.includes(id)).map(session.userName);
  return (
    <Panel title={t("namedUsers")} description={t("namedUsersHint")}>
      <Stack gap="sm">
        <MultiSelect
          label={t("users")}
          placeholder={common("typeToSearch")}
          searchable
          filter={filterByName}
          data={people}
          value={chosen}
          onChange={onChange}
        />
        {waiting.length > 0 && (
          <Alert color="yellow" p="sm" role="status">
            {t("notYet", { names: joinList(waiting) })}
          </Alert>
        )}
      </Stack>
    </Panel>
  );
}

function RestrictionForm({ saved, status }: { saved: IpRestriction; status: IpStatus }): ReactNode {
  const initial = useMemo(() => toDraft(saved), [saved]);
  const { values, set } = useFields(initial);
  const { enabled, rows, namedUsers } = values;
  const { address } = status;
  const save = useAction(
    (sent: Row[]) => api("PUT /settings/ip-restriction", { body: toBody({ ...values, rows: sent }) }),
    {
      onDone(stored) {
        set(toDraft(stored));
        notifyDone(common("saved"));
      },
    },
  );
  const isDirty = JSON.stringify(toBody(values)) !== JSON.stringify(toBody(initial));
  useLeaveWarning(isDirty);
  const add = (range?: string): void => set({ rows: [...rows, newRow({ range })] });
  const discard = (): void => {
    set(initial);
    save.reset();
  };
  const shownAt = (save.variables ?? []).flatMap((_, index) => [`entries[${index}].range`, `entries[${index}].label`]);
  return (
    <Form onSubmit={() => save.mutate(rows.filter(({ range, label }) => range || label))}>
      <Paper withBorder p="md">
        <Stack gap="sm">
          <Switch label={t("enabled")} checked={enabled} onChange={({ target }) => set({ enabled: target.checked })} />
          <Group gap="xs" mih={32}>
            <Text c="dimmed">{t("yourAddress")}</Text>
            <Code fz="sm">{address ?? "?"}</Code>
            {address && !rows.some(({ range }) => range === address) && (
              <Button variant="subtle" onClick={() => add(address)}>
                {t("addMine")}
              </Button>
            )}
          </Group>
          {status.untrustedProxy && <Alert color="yellow">{t("untrustedProxy")}</Alert>}
        </Stack>
      </Paper>
      <Panel title={t("addresses")} description={t("addressesHint")}>
        <Stack gap="sm">
          {rows.length === 0 && <Text c="dimmed">{t("empty")}</Text>}
          <EntryRows rows={rows} sent={save.variables} error={save.error} onChange={(next) => set({ rows: next })} />
          <Group>
            <Button variant="default" leftSection={<IconPlus size={16} />} onClick={() => add()}>
              {t("addEntry")}
            </Button>
          </Group>
        </Stack>
      </Panel>
      <NamedUsers chosen={namedUsers} {...status} onChange={(chosen) => set({ namedUsers: chosen })} />
      <ProblemAlert error={save.error} shownAt={shownAt} />
      <FormButtons busy={save.isPending} disabled={!isDirty} onCancel={isDirty ? discard : undefined} />
    </Form>
  );
}

export default function IpRestrictionPage(): ReactNode {
  const restriction = useGet("GET /settings/ip-restriction");
  const status = useGet("GET /settings/ip-restriction/status");
  return (
    <Page title={named(ADMIN_PERMISSIONS["settings.ip-restriction"])} description={t("description")} width="form">
      <Loaded query={restriction}>
        {(saved) => <Loaded query={status}>{(seen) => <RestrictionForm saved={saved} status={seen} />}</Loaded>}
      </Loaded>
    </Page>
  );
}
