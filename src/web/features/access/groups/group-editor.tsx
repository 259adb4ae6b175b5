import { Alert, Button, Group as Row, Tabs, Text } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import type { Group } from "../../../../model/api/access/groups.ts";
import { problemOf } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { confirmDiscard, useLeaveWarning } from "../../../controls/form.tsx";
import { abbreviateList } from "../../../controls/previews/wording.ts";
import { ProblemAlert } from "../../../controls/states.tsx";
import { useGo, useUrlState } from "../../../shell/location.ts";
import { common } from "../../../text/common.ts";
import { faultAt } from "../../../text/problem-text.ts";
import { DraftFindings, useDraftFindings } from "../findings/draft-findings.tsx";
import { BLANK, type Draft, withEntries } from "./draft.ts";
import { GroupHeading } from "./group-heading.tsx";
import classes from "./groups.module.css";
import { InformationTab, TEXT_FIELDS } from "./information-tab.tsx";
import { ChangeDot } from "./marks.tsx";
import { MembersTab } from "./members-tab.tsx";
import { groupPath } from "./paths.ts";
import { PermissionsTab } from "./permissions-tab.tsx";
import { saveGroup } from "./saving.ts";
import { t } from "./text.ts";
import { type Editing, useDraft } from "./use-draft.ts";

const TABS = ["information", "members", "permissions"] as const;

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
  const { base, draft, change, ticked, setTicked, changed, isDirty, isStale } = editing;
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
  const review = (): Promise<void> => {
    const members = withEntries(draft.members, [...ticked]);
    const names = abbreviateList([...ticked].map(({ name }) => name));
    return saveGroup({ ...draft, members }, base, onSaved, names && t("tickedJoin", { names }));
  };
  const save = useAction(review, {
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
      <GroupHeading name={draft.name} saved={saved} />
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
            {each === tab && tab === "members" && (
              <MembersTab base={base ?? BLANK} {...{ draft, change, ticked, setTicked }} />
            )}
            {each === tab && tab === "permissions" && (
              <PermissionsTab base={base ?? BLANK} {...{ draft, change, findings }} />
            )}
          </Tabs.Panel>
        ))}
      </Tabs>
      <div className={classes.bottom}>
        {save.error !== null && problemOf(save.error).code !== "stale-version" && (
          <ProblemAlert error={save.error} shownAt={TEXT_FIELDS} />
        )}
        {isStale && saved && <StaleNotice editing={editing} saved={saved} />}
        <Row gap="xs" wrap="nowrap" className={classes.footer}>
          <DraftFindings findings={findings} editing={editing} />
          <Text c="dimmed" flex={1} ta="right" fz={{ base: "xs", sm: "sm" }} lh={1.2} role="status">
            {isDirty ? t("unsaved") : wasSaved && common("saved")}
          </Text>
          <Button variant="default" flex="none" disabled={!canCancel} onClick={cancel}>
            {common("cancel")}
          </Button>
          <Button
            flex="none"
            disabled={!canSave}
            loading={save.isPending}
            onClick={() => save.mutate()}
            aria-keyshortcuts="Control+S"
          >
            {common("save")}
          </Button>
        </Row>
      </div>
    </>
  );
}
