import { Button, Divider, Select, Stack, Switch, TagsInput } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { Fragment, type ReactNode, useState } from "react";
import type { DuplicateRule, DuplicateSettings } from "../../../../model/api/records/duplicates.ts";
import { type RecordMenu, recordMenus } from "../../../../model/catalog.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { Form, FormButtons, useLeaveWarning } from "../../../controls/form.tsx";
import { Link } from "../../../controls/link.tsx";
import { notifyDone } from "../../../controls/notify.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { Loaded, ProblemAlert } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { named } from "../../../text/define.ts";
import { faultAt } from "../../../text/problem-text.ts";
import { RuleRow } from "./rule-row.tsx";
import { t } from "./text.ts";

interface MenuRulesProps {
  menu: RecordMenu;
  /** Those of every menu, since the server names a rule by its place among them all. */
  rules: DuplicateRule[];
  error: unknown;
  onChange(rules: DuplicateRule[]): void;
}

function withRule(rules: DuplicateRule[], menu: string): DuplicateRule[] {
  return [...rules, { menu, fields: [], match: "all", action: "warn" }];
}

function MenuRules({ menu, rules, error, onChange }: MenuRulesProps): ReactNode {
  const { may } = useSession();
  const own = rules.map((rule, place) => ({ rule, place })).filter(({ rule }) => rule.menu === menu.key);
  const actions = (
    <>
      {may(menu.key, "list") && (
        <Button component={Link} href={`/records/${menu.key}/duplicates`} variant="default" size="xs">
          {t("review")}
        </Button>
      )}
      <Button
        variant="default"
        size="xs"
        leftSection={<IconPlus size={14} />}
        onClick={() => onChange(withRule(rules, menu.key))}
      >
        {t("addRule")}
      </Button>
    </>
  );
  return (
    <Panel title={named(menu.label)} actions={actions}>
      <Stack gap="sm">
        {own.map(({ rule, place }, index) => (
          <Fragment key={place}>
            {index > 0 && <Divider color="var(--mantine-color-default-border)" />}
            <RuleRow
              menu={menu}
              rule={rule}
              number={index + 1}
              error={faultAt(error, `rules[${place}].fields`)}
              onChange={(change) => onChange(rules.with(place, { ...rule, ...change }))}
              onRemove={() => onChange(rules.toSpliced(place, 1))}
            />
          </Fragment>
        ))}
      </Stack>
    </Panel>
  );
}

function SettingsForm({ stored }: { stored: DuplicateSettings }): ReactNode {
  const [edited, setEdited] = useState<DuplicateSettings>();
  const settings = edited ?? stored;
  const { rules, reportHidden, placeholders } = settings;
  const menus = recordMenus(useSession().catalog);
  const hasRules = ({ key }: RecordMenu): boolean => rules.some(({ menu }) => menu === key);
  const save = useAction(() => api("PUT /settings/duplicate-check", { body: settings }));
  const set = (change: Partial<DuplicateSettings> | undefined): void => {
    save.reset();
    setEdited(change && { ...settings, ...change });
  };
  const submit = (): void =>
    save.mutate(undefined, {
      onSuccess() {
        setEdited(undefined);
        notifyDone(common("saved"));
      },
    });
  useLeaveWarning(edited !== undefined);

  return (
    <Form onSubmit={submit}>
      {menus.filter(hasRules).map((menu) => (
        <MenuRules
          key={menu.key}
          menu={menu}
          rules={rules}
          error={save.error}
          onChange={(next) => set({ rules: next })}
        />
      ))}
      <Select
        key={rules.length}
        maw={320}
        label={t("addMenu")}
        placeholder={t("chooseMenu")}
        data={menus.filter((menu) => !hasRules(menu)).map(({ key, label }) => ({ value: key, label: named(label) }))}
        value={null}
        onChange={(menu) => menu && set({ rules: withRule(rules, menu) })}
      />
      <Panel title={t("options")}>
        <Stack>
          <Switch
            label={t("reportHidden")}
            description={t("reportHiddenHint")}
            checked={reportHidden}
            onChange={({ target }) => set({ reportHidden: target.checked })}
          />
          <TagsInput
            label={t("placeholders")}
            description={t("placeholdersHint")}
            splitChars={[]}
            value={placeholders}
            onChange={(next) => set({ placeholders: next })}
          />
        </Stack>
      </Panel>
      <ProblemAlert error={save.error} shownAt={rules.map((_, place) => `rules[${place}].fields`)} />
      <FormButtons busy={save.isPending} disabled={!edited} onCancel={edited && (() => set(undefined))} />
    </Form>
  );
}

export default function SettingsPage(): ReactNode {
  const settings = useGet("GET /settings/duplicate-check");
  return (
    <Page title={t("title")} description={t("description")} width="form">
      <Loaded query={settings}>{(stored) => <SettingsForm stored={stored} />}</Loaded>
    </Page>
  );
}
