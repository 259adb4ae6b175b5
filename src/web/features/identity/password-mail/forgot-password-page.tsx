import { Alert, Anchor, Button, Text, TextInput, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { api } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { Form, useFields } from "../../../controls/form.tsx";
import { Link } from "../../../controls/link.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { common } from "../../../text/common.ts";
import { t } from "./text.ts";

export default function ForgotPasswordPage(): ReactNode {
  const { values, text } = useFields({ email: "" });
  const ask = useAction(() => api("POST /forgot-password", { body: values }));
  return (
    <Form onSubmit={ask.mutate}>
      <Title order={1}>{t("forgot")}</Title>
      {ask.data ? (
        <Alert color={ask.data.ready ? "green" : "yellow"} p="sm">
          {t(ask.data.ready ? "asked" : "noMail")}
        </Alert>
      ) : (
        <>
          <Text c="dimmed">{t("forgotHint")}</Text>
          <ProblemAlert error={ask.error} shownAt={["email"]} />
          <TextInput
            label={common("email")}
            inputMode="email"
            autoComplete="username"
            autoFocus
            {...text("email", ask.error)}
          />
          <Button type="submit" mt={4} loading={ask.isPending}>
            {t("askForLink")}
          </Button>
        </>
      )}
      <Anchor component={Link} href="/" fz="sm" ta="center">
        {t("backToSignIn")}
      </Anchor>
    </Form>
  );
}
