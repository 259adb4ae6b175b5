import { Alert, Button, TextInput, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { api } from "../../api/client.ts";
import { useAction, useGet } from "../../api/hooks.ts";
import { Form, PasswordField, useFields } from "../../controls/form.tsx";
import { ProblemAlert } from "../../controls/states.tsx";
import { reloadSession } from "../../shell/session.ts";
import { Slot } from "../../shell/slot.tsx";
import { common } from "../../text/common.ts";
import { t } from "./text.ts";

export default function SignInForm(): ReactNode {
  const setup = useGet<{ needed: boolean }>("/setup");
  const { values, text } = useFields({ email: "", password: "" });
  const signIn = useAction(() => api.post("/session", values), { onDone: reloadSession });
  return (
    <Form onSubmit={signIn.mutate}>
      <Title order={1}>{t("signIn")}</Title>
      {setup.data?.needed && <Alert color="yellow">{t("setupNeeded")}</Alert>}
      <ProblemAlert error={signIn.error} shownAt={["email", "password"]} />
      <TextInput
        label={common("email")}
        inputMode="email"
        autoComplete="username"
        autoFocus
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
