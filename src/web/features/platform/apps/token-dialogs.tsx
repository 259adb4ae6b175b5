import { Alert, Button, Group, Input, Select, Stack, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import type { App } from "../../../../model/api/platform/apps.ts";
import { api } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { CopyField } from "../../../controls/copy-field.tsx";
import { Dialog } from "../../../controls/dialog.tsx";
import { Form, FormButtons, useFields } from "../../../controls/form.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { pagePath, useGo } from "../../../shell/location.ts";
import { common } from "../../../text/common.ts";
import { CurlExample } from "./curl-example.tsx";
import { t } from "./text.ts";

const LIFETIMES = [30, 90, 365];
const NEVER = "never";
const OVERLAPS = ["0", "24", "168"] as const;

function expiryIn(days: string): string | null {
  return days === NEVER ? null : new Date(Date.now() + Number(days) * 86_400_000).toISOString();
}

function LifetimeSelect({ days, onChange }: { days: string; onChange(change: { days: string }): void }): ReactNode {
  const choices = LIFETIMES.map((count) => ({ value: String(count), label: t("inDays", { count }) }));
  return (
    <Select
      label={t("lifetime")}
      data={[...choices, { value: NEVER, label: t("noExpiry") }]}
      value={days}
      onChange={(chosen) => onChange({ days: chosen ?? days })}
    />
  );
}

function ShownOnce({ token, onDone }: { token: string; onDone(): void }): ReactNode {
  return (
    <Stack gap="sm">
      <Alert color="yellow" p="sm">
        {t("shownOnce")}
      </Alert>
      <CopyField label={t("token")} value={token} />
      <Input.Wrapper label={t("tryIt")} labelElement="div">
        <CurlExample token={token} />
      </Input.Wrapper>
      <Group justify="flex-end">
        <Button onClick={onDone} autoFocus>
          {t("done")}
        </Button>
      </Group>
    </Stack>
  );
}

export function RegisterDialog({ close }: { close(): void }): ReactNode {
  const go = useGo();
  const { values, text, set } = useFields({ name: "", days: "365" });
  const { name, days } = values;
  const register = useAction(() => api("POST /apps", { body: { name, expiresAt: expiryIn(days) } }));
  const finish = (): void => {
    close();
    if (register.data) void go(pagePath`/apps/${register.data.id}`);
  };
  return (
    <Dialog title={t("register")} size="lg" onClose={finish}>
      {register.data ? (
        <ShownOnce token={register.data.token} onDone={finish} />
      ) : (
        <Form onSubmit={register.mutate}>
          <ProblemAlert error={register.error} shownAt={["name"]} />
          <TextInput label={common("name")} required data-autofocus {...text("name", register.error)} />
          <LifetimeSelect days={days} onChange={set} />
          <FormButtons busy={register.isPending} label={t("issue")} onCancel={close} />
        </Form>
      )}
    </Dialog>
  );
}

export function RotateDialog({ app, close }: { app: App; close(): void }): ReactNode {
  const { values, set } = useFields({ days: "365", overlap: "0" });
  const { days, overlap } = values;
  const rotate = useAction(() =>
    api("POST /apps/:id/tokens", {
      params: { id: app.id },
      body: { expiresAt: expiryIn(days), overlapHours: Number(overlap) },
    }),
  );
  return (
    <Dialog title={t("rotate")} size="lg" onClose={close}>
      {rotate.data ? (
        <ShownOnce token={rotate.data.token} onDone={close} />
      ) : (
        <Form onSubmit={rotate.mutate}>
          <ProblemAlert error={rotate.error} />
          <LifetimeSelect days={days} onChange={set} />
          {app.tokens.some((token) => !token.expired) && (
            <Select
              label={t("overlap")}
              data={OVERLAPS.map((value) => ({ value, label: t(`overlap.${value}`) }))}
              value={overlap}
              onChange={(chosen) => set({ overlap: chosen ?? overlap })}
            />
          )}
          <FormButtons busy={rotate.isPending} label={t("issue")} onCancel={close} />
        </Form>
      )}
    </Dialog>
  );
}
