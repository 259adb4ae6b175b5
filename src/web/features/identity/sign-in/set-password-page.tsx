import { Anchor, Button, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { api, problemOf } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { Form, PasswordField, useFields } from "../../../controls/form.tsx";
import { Link } from "../../../controls/link.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { usePasswordHint } from "./password-hint.ts";
import { t } from "./text.ts";

export default function SetPasswordPage(): ReactNode {
  const { values, text } = useFields({ password: "" });
  const hint = usePasswordHint();
  const save = useAction(async () => {
    const { email } = await api("POST /password", { body: { ...values, token: location.hash.slice(1) } });
    // If signing in takes more than the password, the sign-in page asks for it.
    await api("POST /session", { body: { ...values, email } }).catch(() => undefined);
    location.replace("/");
  });
  return (
    <Form onSubmit={save.mutate}>
      <Title order={1}>{t("choosePassword")}</Title>
      <ProblemAlert error={save.error} shownAt={["password"]} />
      <PasswordField
        label={t("newPassword")}
        description={hint}
        autoComplete="new-password"
        autoFocus
        {...text("password", save.error)}
      />
      <Button type="submit" mt={4} loading={save.isPending}>
        {t("saveAndSignIn")}
      </Button>
      {save.isError && problemOf(save.error).code === "link-expired" && (
        <>
          <Text c="dimmed">{t("notStarted")}</Text>
          <Anchor component={Link} href="/" fz="sm" ta="center">
            {t("havePassword")}
          </Anchor>
        </>
      )}
    </Form>
  );
}
