import { Badge, Button, Group, Text, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import type { TwoStepStatus } from "../../../../../model/api/identity/sign-in.ts";
import { api } from "../../../../api/client.ts";
import { useAction, useGet } from "../../../../api/hooks.ts";
import { Dialog, openDialog } from "../../../../controls/dialog.tsx";
import { Form, FormButtons, PasswordField, useFields } from "../../../../controls/form.tsx";
import { Panel } from "../../../../controls/page.tsx";
import { Loaded, ProblemAlert } from "../../../../controls/states.tsx";
import { common } from "../../../../text/common.ts";
import { Enrolment, KeepRecoveryCodes } from "./enrolment.tsx";
import { t } from "./text.ts";

const FEW_CODES = 3;

interface ChangeProps {
  route: "POST /me/two-step/recovery-codes" | "POST /me/two-step/turn-off";
  title: string;
  hint: string;
  close(): void;
}

/** A change that takes the password and a code. If it gives recovery codes, they are shown. */
function ChangeDialog({ route, title, hint, close }: ChangeProps): ReactNode {
  const { values, text } = useFields({ password: "", code: "" });
  const change = useAction(() => api(route, { body: values }), {
    onDone: (codes) => codes ?? close(),
  });
  return (
    <Dialog title={t("twoStep")} onClose={close}>
      {change.data ? (
        <KeepRecoveryCodes {...change.data} onDone={close} />
      ) : (
        <Form onSubmit={change.mutate}>
          <Text>{hint}</Text>
          <ProblemAlert error={change.error} shownAt={Object.keys(values)} />
          <PasswordField
            label={common("password")}
            autoComplete="current-password"
            data-autofocus
            {...text("password", change.error)}
          />
          <TextInput label={t("anyCode")} autoComplete="one-time-code" {...text("code", change.error)} />
          <FormButtons busy={change.isPending} label={title} onCancel={close} />
        </Form>
      )}
    </Dialog>
  );
}

function ChangeButton(props: Omit<ChangeProps, "close">): ReactNode {
  return (
    <Button variant="default" onClick={() => openDialog((close) => <ChangeDialog {...props} close={close} />)}>
      {props.title}
    </Button>
  );
}

function setUp(): void {
  openDialog((close) => (
    <Dialog title={t("setUpTitle")} onClose={close}>
      <Enrolment onDone={close} />
    </Dialog>
  ));
}

function Controls({ enabled, required, recoveryCodesLeft: count }: TwoStepStatus): ReactNode {
  if (!enabled) return <Button onClick={setUp}>{t("setUp")}</Button>;
  const off = required ? "newPhone" : "turnOff";
  return (
    <Group gap="xs">
      <Text flex="1 1 180px" c={count <= FEW_CODES ? "red" : undefined}>
        {t("codesLeft", { count })}
      </Text>
      <ChangeButton route="POST /me/two-step/recovery-codes" title={t("renewCodes")} hint={t("renewHint")} />
      <ChangeButton route="POST /me/two-step/turn-off" title={t(off)} hint={t(`${off}Hint`)} />
    </Group>
  );
}

export function TwoStepPanel(): ReactNode {
  const status = useGet("GET /me/two-step");
  const isOn = status.data?.enabled;
  return (
    <Panel
      title={t("twoStep")}
      description={t("twoStepHint")}
      beside={status.data && <Badge color={isOn ? "green" : "gray"}>{t(isOn ? "on" : "off")}</Badge>}
    >
      <Loaded query={status}>{(loaded) => <Controls {...loaded} />}</Loaded>
    </Panel>
  );
}
