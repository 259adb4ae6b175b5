import { Checkbox, Paper } from "@mantine/core";
import { useRouter } from "@tanstack/react-router";
import { type ReactNode, useEffect, useState } from "react";
import type { ProblemDocument } from "../../../../../model/api/common.ts";
import type { Duplicates, RecordView } from "../../../../../model/api/records/records.ts";
import { activeFields, type Field } from "../../../../../model/catalog.ts";
import { CONFIDENTIAL_CHANGE } from "../../../../../model/system-fields.ts";
import { problemOf } from "../../../../api/client.ts";
import { useAction } from "../../../../api/hooks.ts";
import { askingToDisclose } from "../../../../controls/confidential.tsx";
import { Form, FormButtons, useLeaveWarning } from "../../../../controls/form.tsx";
import { notifyDone } from "../../../../controls/notify.tsx";
import { Page } from "../../../../controls/page.tsx";
import { ProblemAlert } from "../../../../controls/states.tsx";
import { recordPath, useGo } from "../../../../shell/location.ts";
import { common } from "../../../../text/common.ts";
import { named } from "../../../../text/define.ts";
import { MatchList } from "../../duplicates/match-list.tsx";
import { t } from "../text.ts";
import type { OpenMenu } from "../use-menu.ts";
import { differences, type Entries } from "./entries.ts";
import { RecordFields } from "./record-fields.tsx";

interface RecordFormProps {
  menu: OpenMenu;
  title: string;
  /** What the form starts from. It may change underneath what has been typed. */
  base: Entries;
  isShown(field: Field): boolean;
  locked?: string[];
  canAssign: boolean;
  /** Offers to make a new record confidential from the start. */
  canMark?: boolean;
  save(changes: Entries, disclose?: true): Promise<RecordView>;
  notice?(typed: Entries, forget: (key: string) => void): ReactNode;
}

export function RecordForm({
  menu,
  title,
  base,
  isShown,
  locked = [],
  canAssign,
  canMark,
  save,
  notice,
}: RecordFormProps): ReactNode {
  const { history } = useRouter();
  const go = useGo();
  const [typed, setTyped] = useState<Entries>({});
  const changes = differences(base, typed);
  const fields = activeFields(menu.stored).filter(isShown);
  const listHref = menu.parent?.href ?? "/";
  useLeaveWarning(Object.keys(changes).length > 0);

  const saving = useAction(() => askingToDisclose((disclose) => save(changes, disclose)), {
    keepScreen: true,
    onDone(record) {
      // Detail shows the flag to those who may open it.
      notifyDone(record.duplicates && !record.can.includes("detail") ? t("savedAsDuplicate") : common("saved"));
      return go(record.can.includes("detail") ? recordPath(record) : listHref, { replace: true, ignoreBlocker: true });
    },
  });
  const { error } = saving;
  const problem = error ? problemOf(error) : undefined;
  useEffect(() => {
    if (!error) return;
    window.scrollTo(0, 0);
    document.querySelector<HTMLElement>("form [aria-invalid=true]")?.focus();
  }, [error]);

  const labelOf = (key: string): string => {
    const field = menu.stored.fields.find((each) => each.key === key);
    return field ? named(field.label) : key;
  };
  return (
    <Page title={title} parent={menu.parent} width="form">
      {notice?.(typed, (key) => setTyped(({ [key]: _forgotten, ...rest }) => rest))}
      {problem && problem.code !== "stale-version" && (
        <ProblemAlert
          error={error}
          shownAt={[...fields.map(({ key }) => key), "phase", "owner", "department"]}
          labelOf={labelOf}
        />
      )}
      {problem?.code === "duplicate" && <MatchList {...(problem as ProblemDocument & Duplicates)} />}
      <Paper withBorder p="md">
        <Form onSubmit={saving.mutate}>
          <RecordFields
            menu={menu.stored}
            fields={fields}
            locked={locked}
            canAssign={canAssign}
            entries={{ ...base, ...typed }}
            error={error}
            onChange={(change) => setTyped((current) => ({ ...current, ...change }))}
          />
          {canMark && (
            <Checkbox
              label={common("confidential")}
              description={t("confidentialHint")}
              checked={typed[CONFIDENTIAL_CHANGE] === true}
              onChange={({ target }) => setTyped({ ...typed, [CONFIDENTIAL_CHANGE]: target.checked || null })}
            />
          )}
          <FormButtons
            sticky
            // Once saved, the form stays on the screen until the next page has loaded.
            busy={saving.isPending || saving.isSuccess}
            onCancel={() => (history.canGoBack() ? history.back() : go(listHref))}
          />
        </Form>
      </Paper>
    </Page>
  );
}
