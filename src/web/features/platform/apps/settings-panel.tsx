import { NumberInput, Radio, Stack, Switch, Textarea, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import type { App } from "../../../../model/api/platform/apps.ts";
import { api } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { Form, FormButtons, useFields, useLeaveWarning } from "../../../controls/form.tsx";
import { notifyDone } from "../../../controls/notify.tsx";
import { Panel } from "../../../controls/page.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { common } from "../../../text/common.ts";
import { faultAt } from "../../../text/problem-text.ts";
import { t } from "./text.ts";

interface Draft extends Pick<App, "name" | "description" | "active" | "decisions"> {
  requestsPerMinute: number | string;
}

function toDraft({ name, description, active, requestsPerMinute, decisions }: App): Draft {
  return { name, description, active, requestsPerMinute, decisions };
}

export function SettingsPanel({ app }: { app: App }): ReactNode {
  const { values, set, text } = useFields(toDraft(app));
  const save = useAction(
    () =>
      api("PATCH /apps/:id", {
        params: { id: app.id },
        body: { ...values, requestsPerMinute: Number(values.requestsPerMinute) },
      }),
    {
      onDone(saved) {
        set(toDraft(saved));
        notifyDone(common("saved"));
      },
    },
  );
  const isDirty = JSON.stringify(values) !== JSON.stringify(toDraft(app));
  useLeaveWarning(isDirty);
  return (
    <Panel title={t("settings")}>
      <Form onSubmit={save.mutate}>
        <ProblemAlert error={save.error} shownAt={Object.keys(values)} />
        <Switch
          label={t("active")}
          checked={values.active}
          onChange={({ target }) => set({ active: target.checked })}
        />
        <TextInput label={common("name")} {...text("name", save.error)} />
        <Textarea label={t("about")} rows={2} {...text("description", save.error)} />
        <NumberInput
          label={t("requestsPerMinute")}
          description={t("requestsHint")}
          hideControls
          allowDecimal={false}
          allowNegative={false}
          value={values.requestsPerMinute}
          error={faultAt(save.error, "requestsPerMinute") && t("requestsHint")}
          onChange={(requestsPerMinute) => set({ requestsPerMinute })}
        />
        <Radio.Group label={t("decisions")} value={values.decisions} onChange={(decisions) => set({ decisions })}>
          <Stack gap="xs" mt="xs">
            <Radio value="none" label={t("decisions.none")} />
            {(["own-menus", "all-menus"] as const).map((key) => (
              <Radio key={key} value={key} label={t(`decisions.${key}`)} description={t(`decisionsHint.${key}`)} />
            ))}
          </Stack>
        </Radio.Group>
        <FormButtons busy={save.isPending} disabled={!isDirty} />
      </Form>
    </Panel>
  );
}
