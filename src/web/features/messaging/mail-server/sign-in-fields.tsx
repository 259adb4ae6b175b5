import { SimpleGrid, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { type Fields, PasswordField } from "../../../controls/form.tsx";
import type { NO_SECRETS, SmtpValues } from "./smtp-values.ts";
import { t } from "./text.ts";

interface SignInFieldsProps {
  fields: Fields<SmtpValues>;
  /** Whether the secrets of the chosen way to sign in are stored. */
  hasSecrets: boolean;
  error: unknown;
}

export function SignInFields({ fields: { values, text }, hasSecrets, error }: SignInFieldsProps): ReactNode {
  const { signIn } = values;
  const secret = (key: keyof typeof NO_SECRETS): ReactNode => (
    <PasswordField
      label={t(key)}
      autoComplete="new-password"
      placeholder={hasSecrets ? t("secretKept") : undefined}
      {...text(key, error)}
    />
  );
  return (
    <>
      <SimpleGrid cols={{ base: 1, sm: 2 }} spacing="sm">
        <TextInput label={t(signIn === "password" ? "user" : "mailbox")} autoComplete="off" {...text("user", error)} />
        {signIn === "password" && secret("password")}
        {signIn === "microsoft" && <TextInput label={t("tenant")} {...text("oauth.tenant", error)} />}
        {signIn !== "password" && <TextInput label={t("clientId")} {...text("oauth.clientId", error)} />}
        {signIn !== "password" && secret("clientSecret")}
        {signIn === "google" && secret("refreshToken")}
      </SimpleGrid>
      {signIn !== "password" && (
        <TextInput
          label={t("tokenUrl")}
          placeholder={t("tokenUrlHint")}
          inputMode="url"
          {...text("oauth.tokenUrl", error)}
        />
      )}
    </>
  );
}
