import { Alert, Badge, Button, Group, Select, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import type { SmtpServer, SmtpSettings } from "../../../../model/api/messaging/mail.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { confirm } from "../../../controls/dialog.tsx";
import { Form, useFields, useLeaveWarning } from "../../../controls/form.tsx";
import { notifyDone, notifyProblem } from "../../../controls/notify.tsx";
import { Panel } from "../../../controls/page.tsx";
import { Loaded, ProblemAlert } from "../../../controls/states.tsx";
import { common } from "../../../text/common.ts";
import { SignInFields } from "./sign-in-fields.tsx";
import { NO_SECRETS, PRESETS, type SignIn, toInput, toValues, USUAL_PORTS } from "./smtp-values.ts";
import { t } from "./text.ts";

const SIGN_INS = Object.keys(PRESETS) as SignIn[];
const SECURITIES = Object.keys(USUAL_PORTS) as SmtpServer["security"][];

function SmtpForm({ server }: SmtpSettings): ReactNode {
  const saved = toValues(server);
  const fields = useFields(saved);
  const { values, set, text } = fields;
  const input = toInput(values);
  const hasSecrets = values.signIn === saved.signIn && Boolean(server?.hasPassword || server?.oauth);
  const isDirty = JSON.stringify(values) !== JSON.stringify(saved);
  useLeaveWarning(isDirty);
  const save = useAction(() => api("PUT /settings/smtp", { body: input }), {
    onDone() {
      set(NO_SECRETS);
      notifyDone(common("saved"));
    },
  });
  const test = useAction(() => api("POST /settings/smtp/test", { body: input }), { keepScreen: true });
  const remove = useAction(() => api("DELETE /settings/smtp"), { onError: notifyProblem });
  const error = save.submittedAt > test.submittedAt ? save.error : test.error;

  const askAndRemove = async (): Promise<void> => {
    if (await confirm({ title: t("removeTitle"), body: t("removeBody"), action: t("remove"), danger: true }))
      remove.mutate();
  };
  const secure = (chosen: SmtpServer["security"]): void =>
    set({ security: chosen, port: values.port === USUAL_PORTS[values.security] ? USUAL_PORTS[chosen] : values.port });
  return (
    <Form onSubmit={save.mutate}>
      <ProblemAlert error={error} shownAt={Object.keys(saved)} />
      <Select
        label={t("signIn")}
        description={values.signIn !== "password" && t(`hint.${values.signIn}`)}
        allowDeselect={false}
        data={SIGN_INS.map((value) => ({ value, label: t(`signIn.${value}`) }))}
        value={values.signIn}
        onChange={(chosen) => set({ signIn: chosen as SignIn, ...PRESETS[chosen as SignIn] })}
      />
      <Group gap="sm" align="flex-start">
        <TextInput flex="1 1 220px" label={t("host")} placeholder={t("hostExample")} {...text("host", error)} />
        <Select
          w={140}
          label={t("security")}
          allowDeselect={false}
          data={SECURITIES.map((value) => ({ value, label: t(`security.${value}`) }))}
          value={values.security}
          onChange={(chosen) => secure(chosen as SmtpServer["security"])}
        />
        <TextInput w={90} label={t("port")} inputMode="numeric" {...text("port", error)} />
      </Group>
      {values.security === "none" && (
        <Alert color="yellow" p="sm">
          {t("unencrypted")}
        </Alert>
      )}
      <SignInFields fields={fields} hasSecrets={hasSecrets} error={error} />
      <TextInput label={t("from")} description={t("fromHint")} inputMode="email" {...text("from", error)} />
      <TextInput
        label={t("rate")}
        description={t("rateHint")}
        placeholder={t("noLimit")}
        inputMode="numeric"
        {...text("messagesPerMinute", error)}
      />
      {test.data && (
        <Alert color={test.data.sent ? "green" : "red"} p="sm">
          {t(test.data.sent ? "testSent" : "testFailed", test.data)}
        </Alert>
      )}
      <Group gap="xs" justify="flex-end" mt={4}>
        {server && (
          <Button variant="subtle" color="red" mr="auto" loading={remove.isPending} onClick={askAndRemove}>
            {t("remove")}
          </Button>
        )}
        <Button variant="default" loading={test.isPending} onClick={() => test.mutate()}>
          {t("test")}
        </Button>
        <Button type="submit" disabled={!isDirty} loading={save.isPending}>
          {common("save")}
        </Button>
      </Group>
    </Form>
  );
}

export default function SmtpPanel(): ReactNode {
  const query = useGet("GET /settings/smtp");
  const isSetUp = Boolean(query.data?.server);
  const badge = query.data && <Badge color={isSetUp ? "green" : "gray"}>{t(isSetUp ? "setUp" : "notSetUp")}</Badge>;
  return (
    <Panel title={t("title")} description={t("description")} beside={badge}>
      <Loaded query={query}>{({ server }) => <SmtpForm key={JSON.stringify(server)} server={server} />}</Loaded>
    </Panel>
  );
}
