import { Alert, Box, Button, Group as Row, Stack, Tabs, Text, Textarea, TextInput, Title } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { IconCopy, IconTrash, IconUsers } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import type { Group } from "../../../model/api/groups.ts";
import { USERS_GROUP } from "../../../model/permissions.ts";
import { problemOf } from "../../api/client.ts";
import { useAction } from "../../api/hooks.ts";
import { confirmDiscard, useLeaveWarning } from "../../controls/form.tsx";
import { Link } from "../../controls/link.tsx";
import { notifyProblem } from "../../controls/notify.tsx";
import { ProblemAlert } from "../../controls/states.tsx";
import { useGo, useUrlState } from "../../shell/location.ts";
import { common } from "../../text/common.ts";
import { faultAt } from "../../text/problem-text.ts";
import { DraftFindings, useDraftFindings } from "../findings/draft-findings.tsx";
import { BLANK, type Draft } from "./draft.ts";
import classes from "./groups.module.css";
import { ChangeDot } from "./marks.tsx";
import { MembersTab } from "./members-tab.tsx";
import { groupPath } from "./paths.ts";
import { PermissionsTab } from "./permissions-tab.tsx";
import { deleteGroup, saveGroup } from "./saving.ts";
import { t } from "./text.ts";
import { type Editing, useDraft } from "./use-draft.ts";

const TABS = ["information", "members", "permissions"] as const;
const TEXT_FIELDS = ["name", "description"] as const;

function Heading({ name, saved }: { name: string; saved?: Group }): ReactNode {
  const go = useGo();
  const leave = (): Promise<void> => go("/settings/groups", { ignoreBlocker: true });
  const remove = useAction((group: Group) => deleteGroup(group, leave), { onError: notifyProblem, keepScreen: true });
  return (
    <Row gap={4} px="md" pt="xs" mih={44}>
      <Title order={2} fz="lg" flex="1 1 100px" miw={0}>
        {name || t("newGroup")}
      </Title>
      {saved && (
        <Button
          component={Link}
          href={`${groupPath(saved.id)}/copy`}
          variant="subtle"
          color="gray"
          leftSection={<IconCopy size={14} />}
        >
          {t("duplicate")}
        </Button>
      )}
      {saved && saved.id !== USERS_GROUP && (
        <Button
          variant="subtle"
          color="gray"
          leftSection={<IconTrash size={14} />}
          loading={remove.isPending}
          onClick={() => remove.mutate(saved)}
        >
          {common("delete")}
        </Button>
      )}
    </Row>
  );
}

function InformationTab({ editing: { base, draft, change }, error }: { editing: Editing; error: unknown }): ReactNode {
  const field = (key: (typeof TEXT_FIELDS)[number]) => ({
    value: draft[key],
    error: faultAt(error, key),
    onChange: ({ target }: { target: { value: string } }) => change({ [key]: target.value }),
  });
  return (
    <Stack p="md" gap="sm" maw={560}>
      <TextInput label={t("name")} required autoFocus={!base} {...field("name")} />
      <Textarea label={t("description")} description={t("descriptionHint")} rows={4} {...field("description")} />
      {base?.id === USERS_GROUP && (
        <Alert color="gray" p="sm" role="note" icon={<IconUsers size={16} />}>
          {t("usersGroupHint")}
        </Alert>
      )}
    </Stack>
  );
}

function StaleNotice({ editing, saved }: { editing: Editing; saved: Group }): ReactNode {
  return (
    <Alert color="yellow" p="sm" radius={0} title={t("staleTitle")}>
      <Text>{t("staleBody")}</Text>
      <Row gap="xs" mt="xs">
        <Button size="xs" variant="default" onClick={() => editing.rebase(saved)}>
          {t("keepMine")}
        </Button>
        <Button size="xs" variant="default" onClick={() => editing.reset(saved)}>
          {t("takeTheirs")}
        </Button>
      </Row>
    </Alert>
  );
}

export function GroupEditor({ start, saved }: { start: Draft; saved?: Group }): ReactNode {
  const go = useGo();
  const [url, setUrl] = useUrlState();
  const editing = useDraft(start, saved);
  const { base, draft, change, changed, isDirty, isStale } = editing;
  const tab = TABS.find((each) => each === url.tab) ?? "information";
  // A notice would cover the Save button, so the footer says it.
  const [wasSaved, setSaved] = useState(false);
  const canCancel = isDirty || !base;
  const canSave = canCancel && !isStale;
  const findings = useDraftFindings(editing);
  useLeaveWarning(isDirty);

  const onSaved = async (group: Group): Promise<void> => {
    setSaved(true);
    if (base) editing.reset(group);
    else await go(groupPath(group.id, url), { replace: true, ignoreBlocker: true });
  };
  const save = useAction(() => saveGroup(draft, base, onSaved), {
    keepScreen: true,
    onError: (error) => TEXT_FIELDS.some((key) => faultAt(error, key)) && setUrl({ tab: "information" }),
  });
  const cancel = async (): Promise<void> => {
    if (!saved) return go("/settings/groups");
    if (!(await confirmDiscard())) return;
    editing.reset(saved);
    save.reset();
  };
  const saveByKey = (): void => {
    if (canSave && !save.isPending && !document.querySelector("[role=dialog]")) save.mutate();
  };
  useHotkeys([["mod+S", saveByKey]], []);

  return (
    <>
      <Heading name={draft.name} saved={saved} />
      <Tabs value={tab} onChange={(next) => setUrl({ tab: next ?? undefined })} className={classes.column} flex={1}>
        <Tabs.List className={classes.tabs}>
          {TABS.map((each) => (
            <Tabs.Tab key={each} value={each} px="xs" rightSection={base && changed[each] && <ChangeDot />}>
              {t(`tab.${each}`)}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        {TABS.map((each) => (
          <Tabs.Panel key={each} value={each} className={each === tab ? classes.column : undefined} flex={1}>
            {each === tab && tab === "information" && <InformationTab editing={editing} error={save.error} />}
            {each === tab && tab === "members" && <MembersTab base={base ?? BLANK} {...{ draft, change }} />}
            {each === tab && tab === "permissions" && (
              <PermissionsTab base={base ?? BLANK} {...{ draft, change, findings }} />
            )}
          </Tabs.Panel>
        ))}
      </Tabs>
      <Box>
        {save.error !== null && problemOf(save.error).code !== "stale-version" && (
          <ProblemAlert error={save.error} shownAt={TEXT_FIELDS} />
        )}
        {isStale && saved && <StaleNotice editing={editing} saved={saved} />}
      </Box>
      <Row gap="xs" className={classes.footer}>
        <DraftFindings findings={findings} editing={editing} />
        <Text c="dimmed" flex={1} ta="right" role="status">
          {isDirty ? t("unsaved") : wasSaved && common("saved")}
        </Text>
        <Button variant="default" disabled={!canCancel} onClick={cancel}>
          {common("cancel")}
        </Button>
        <Button
          disabled={!canSave}
          loading={save.isPending}
          onClick={() => save.mutate()}
          aria-keyshortcuts="Control+S"
        >
          {common("save")}
        </Button>
      </Row>
    </>
  );
}
