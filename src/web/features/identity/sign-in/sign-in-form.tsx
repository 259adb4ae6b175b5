import { Alert, Button, Text, TextInput, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { api, problemOf } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { Form, PasswordField, useFields } from "../../../controls/form.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { reloadSession } from "../../../shell/session.ts";
import { Slot } from "../../../shell/slot.tsx";
import { common } from "../../../text/common.ts";
import { t } from "./text.ts";

interface Credentials {
  email: string;
  password: string;
}

function CodeForm({ credentials, onBack }: { credentials: Credentials; onBack(): void }): ReactNode {
  const { values, text } = useFields({ code: "" });
  const signIn = useAction(() => api("POST /session", { body: { ...credentials, ...values } }), {
    onDone: reloadSession,
  });
  return (
    <Form onSubmit={signIn.mutate}>
      <Title order={1}>{t("twoStep")}</Title>
      <Text c="dimmed">{t("codeHint")}</Text>
      <ProblemAlert error={signIn.error} shownAt={["code"]} />
      <TextInput label={t("code")} autoComplete="one-time-code" autoFocus {...text("code", signIn.error)} />
      <Button type="submit" mt={4} loading={signIn.isPending}>
        {t("signIn")}
      </Button>
      <Button variant="subtle" color="gray" onClick={onBack}>
        {common("back")}
      </Button>
    </Form>
  );
}

export default function SignInForm({ isInterruption }: { isInterruption: boolean }): ReactNode {
  const setup = useGet("GET /setup");
  const { values, text } = useFields<Credentials>({ email: "", password: "" });
  const signIn = useAction(() => api("POST /session", { body: values }), { onDone: reloadSession });
  if (signIn.error && problemOf(signIn.error).code === "code-required") {
    return <CodeForm credentials={values} onBack={signIn.reset} />;
  }
  return (
    <Form onSubmit={signIn.mutate}>
      <Title order={1}>{t("signIn")}</Title>
      {isInterruption && <Text c="dimmed">{t("interrupted")}</Text>}
      {setup.data?.needed && <Alert color="yellow">{t("setupNeeded")}</Alert>}
      <ProblemAlert error={signIn.error} shownAt={["email", "password"]} />
      <TextInput
        label={common("email")}
        inputMode="email"
        autoComplete="username"
        autoFocus
        data-autofocus
        {...text("email", signIn.error)}
      />
      <PasswordField label={common("password")} autoComplete="current-password" {...text("password", signIn.error)} />
      <Button type="submit" mt={4} loading={signIn.isPending}>
        {t("signIn")}
      </Button>
      <Slot name="signInLink" />
    </Form>
  );
}
