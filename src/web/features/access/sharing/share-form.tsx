import { Button, Checkbox, Group, NativeSelect, Select, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { ShareLevel } from "../../../../engine/index.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { findMenu } from "../../../../model/catalog.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { colleagueChoices, filterByName } from "../../../controls/directory-selects.tsx";
import { TimeInput } from "../../../controls/fields/typed-inputs.tsx";
import { Form, useFields } from "../../../controls/form.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { named } from "../../../text/define.ts";
import { faultAt } from "../../../text/problem-text.ts";
import { endOf, PERIODS, type PeriodChoice } from "../requests/periods.ts";
import { t as requestText } from "../requests/text.ts";
import { t } from "./text.ts";

interface Choice extends PeriodChoice {
  user: string | null;
  level: ShareLevel;
  along: boolean;
}

/** Choosing someone who already has a share changes that share. */
export function ShareForm({ record }: { record: RecordView }): ReactNode {
  const session = useSession();
  const params = { menu: record.menu, id: record.id };
  const offer = useGet("GET /records/:menu/:id/people", { params, query: { limit: 1 } }).data?.along;
  const alongMenu = offer && offer.count > 0 ? findMenu(session.catalog, offer.menu) : undefined;
  const { values, set } = useFields<Choice>({ user: null, level: "view", period: "week", until: null, along: true });
  const share = useAction(
    () =>
      api("PUT /records/:menu/:id/shares/:user", {
        params: { ...params, user: values.user ?? "" },
        body: { level: values.level, until: endOf(values), along: alongMenu && values.along },
      }),
    { onDone: () => set({ user: null }) },
  );
  const levels: ShareLevel[] = record.can.includes("edit") ? ["view", "edit"] : ["view"];
  return (
    <Form onSubmit={share.mutate}>
      <ProblemAlert error={share.error} shownAt={values.period === "custom" ? ["until"] : []} />
      <Group gap="xs" align="flex-end">
        <Select
          label={t("shareWith")}
          placeholder={common("typeToSearch")}
          flex="1 1 200px"
          searchable
          openOnFocus={false}
          data-autofocus
          filter={filterByName}
          data={colleagueChoices(session)}
          value={values.user}
          onChange={(user) => set({ user })}
        />
        <NativeSelect
          label={t("level")}
          data={levels.map((value) => ({ value, label: t(`level.${value}`) }))}
          value={values.level}
          onChange={({ target }) => set({ level: target.value as ShareLevel })}
        />
        <NativeSelect
          label={requestText("period")}
          data={PERIODS.map((value) => ({ value, label: requestText(`period.${value}`) }))}
          value={values.period}
          onChange={({ target }) => set({ period: target.value as Choice["period"] })}
        />
        {values.period === "custom" && (
          <TimeInput
            label={requestText("until")}
            value={values.until}
            error={faultAt(share.error, "until")}
            onChange={(until) => set({ until })}
          />
        )}
        <Button type="submit" loading={share.isPending} disabled={values.user === null}>
          {t("share")}
        </Button>
      </Group>
      <Text size="xs" c="dimmed" mt={-6}>
        {t(`levelHint.${values.level}`)}
      </Text>
      {alongMenu && (
        <Checkbox
          label={t("along", { count: offer?.count, menu: named(alongMenu.label) })}
          checked={values.along}
          onChange={({ target }) => set({ along: target.checked })}
        />
      )}
    </Form>
  );
}
