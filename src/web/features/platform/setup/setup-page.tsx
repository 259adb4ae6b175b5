import { Badge, Button, Checkbox, Code, Group, Stack, Text, TextInput, Title } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { SampleSignIn } from "../../../../model/api/platform/setup.ts";
import { api } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { Form, PasswordField, useFields } from "../../../controls/form.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { common } from "../../../text/common.ts";
import { language } from "../../../text/define.ts";
import { faultAt } from "../../../text/problem-text.ts";
import { usePasswordHint } from "../../identity/index.ts";
import { ConventionSelect } from "../company/convention-select.tsx";
import { guessConventions } from "./guess.ts";
import { t } from "./text.ts";

const CONVENTIONS = ["timeZone", "currency", "phoneRegion"] as const;
/** Its salaries are in yen and its phone numbers Japanese. */
const OF_THE_SAMPLE = { currency: "JPY", phoneRegion: "JP" };

function enter(): void {
  location.replace("/");
}

function SignIns({ signIns }: { signIns: SampleSignIn[] }): ReactNode {
  return (
    <Stack gap="sm">
      <Title order={1}>{t("signIns")}</Title>
      <Text c="dimmed">{t("signInsHint")}</Text>
      {signIns.map(({ name, email, password, role }) => (
        <div key={email}>
          <Group gap="xs" fw={500}>
            {name}
            <Badge>{t(`role.${role}`)}</Badge>
          </Group>
          <Group gap={4} justify="space-between">
            <Text size="xs">{email}</Text>
            <Code>{password}</Code>
          </Group>
        </div>
      ))}
      <Button onClick={enter}>{t("open")}</Button>
    </Stack>
  );
}

export default function SetupPage(): ReactNode {
  const [guessed] = useState(() =>
    guessConventions(Intl.DateTimeFormat().resolvedOptions().timeZone, navigator.language),
  );
  const { values, text, set } = useFields({
    company: "",
    name: "",
    email: "",
    password: "",
    sample: false,
    ...guessed,
  });
  const passwordHint = usePasswordHint();
  const setUp = useAction(
    () =>
      api("POST /setup", {
        body: {
          ...values,
          ...(values.sample && OF_THE_SAMPLE),
          language: language(),
          token: location.hash.slice(1),
        },
      }),
    { onDone: ({ signIns }) => signIns.length === 0 && enter() },
  );
  const { data, error } = setUp;
  if (data?.signIns.length) return <SignIns signIns={data.signIns} />;
  return (
    <Form onSubmit={setUp.mutate}>
      <div>
        <Title order={1}>{t("title")}</Title>
        <Text c="dimmed">{t("intro")}</Text>
      </div>
      <ProblemAlert error={error} shownAt={Object.keys(values)} />
      <TextInput label={t("company")} autoComplete="organization" autoFocus {...text("company", error)} />
      <TextInput label={t("yourName")} autoComplete="name" {...text("name", error)} />
      <TextInput label={common("email")} inputMode="email" autoComplete="username" {...text("email", error)} />
      <PasswordField
        label={common("password")}
        description={passwordHint}
        autoComplete="new-password"
        {...text("password", error)}
      />
      <Checkbox
        label={t("sample")}
        description={t("sampleHint")}
        checked={values.sample}
        onChange={({ target }) => set({ sample: target.checked })}
      />
      {CONVENTIONS.filter((part) => !(values.sample && part in OF_THE_SAMPLE)).map((part) => (
        <ConventionSelect
          key={part}
          part={part}
          value={values[part]}
          error={faultAt(error, part)}
          onChange={(chosen) => set({ [part]: chosen })}
        />
      ))}
      <Button type="submit" mt={4} loading={setUp.isPending || setUp.isSuccess}>
        {t("create")}
      </Button>
    </Form>
  );
}
