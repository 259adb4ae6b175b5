import { Button, Code, Group, Image, Input, SimpleGrid, Stack, Text, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { renderSVG } from "uqr";
import type { RecoveryCodes, TwoStepSecret } from "../../../../../model/api/identity/sign-in.ts";
import { api, saveFile } from "../../../../api/client.ts";
import { useAction } from "../../../../api/hooks.ts";
import { Form, FormButtons, PasswordField, useFields } from "../../../../controls/form.tsx";
import { ProblemAlert } from "../../../../controls/states.tsx";
import { common } from "../../../../text/common.ts";
import { t } from "./text.ts";

export function KeepRecoveryCodes({ recoveryCodes, onDone }: RecoveryCodes & { onDone(): void }): ReactNode {
  const download = (): void => saveFile(new File([recoveryCodes.join("\r\n")], "sekisho-recovery-codes.txt"));
  return (
    <Stack gap="sm">
      <Text>{t("keepCodes")}</Text>
      <SimpleGrid component="ul" aria-label={t("recoveryCodes")} minColWidth={160} spacing={4} p={0} m={0}>
        {recoveryCodes.map((code) => (
          <li key={code} style={{ listStyle: "none" }}>
            <Code display="block" ta="center" py={4}>
              {code}
            </Code>
          </li>
        ))}
      </SimpleGrid>
      <Group justify="flex-end" gap="xs">
        <Button variant="default" onClick={download} autoFocus>
          {common("download")}
        </Button>
        <Button onClick={onDone}>{t("codesKept")}</Button>
      </Group>
    </Stack>
  );
}

function Scan({ secret, uri, onDone }: TwoStepSecret & { onDone(): void }): ReactNode {
  const { values, text } = useFields({ code: "" });
  const turnOn = useAction(() => api("POST /me/two-step/turn-on", { body: values }));
  if (turnOn.data) return <KeepRecoveryCodes {...turnOn.data} onDone={onDone} />;
  const picture = `data:image/svg+xml,${encodeURIComponent(renderSVG(uri, { border: 4 }))}`;
  return (
    <Form onSubmit={turnOn.mutate}>
      <Text>{t("scan")}</Text>
      <Image src={picture} alt={t("qrCode")} w={208} h={208} mx="auto" radius="sm" />
      <Input.Wrapper label={t("setUpKey")} labelElement="div">
        <Code display="block" ta="center" py={6} style={{ userSelect: "all" }}>
          {secret.replace(/.{4}(?!$)/g, "$& ")}
        </Code>
      </Input.Wrapper>
      <ProblemAlert error={turnOn.error} shownAt={["code"]} />
      <TextInput
        label={t("firstCode")}
        inputMode="numeric"
        autoComplete="one-time-code"
        autoFocus
        {...text("code", turnOn.error)}
      />
      <FormButtons busy={turnOn.isPending} label={t("turnOn")} />
    </Form>
  );
}

/** The password, then the QR code and a first code, then the recovery codes. */
export function Enrolment({ onDone }: { onDone(): void }): ReactNode {
  const { values, text } = useFields({ password: "" });
  const begin = useAction(() => api("POST /me/two-step", { body: values }), { keepScreen: true });
  if (begin.data) return <Scan {...begin.data} onDone={onDone} />;
  return (
    <Form onSubmit={begin.mutate}>
      <ProblemAlert error={begin.error} shownAt={["password"]} />
      <PasswordField
        label={common("password")}
        description={t("confirmPassword")}
        autoComplete="current-password"
        data-autofocus
        {...text("password", begin.error)}
      />
      <FormButtons busy={begin.isPending} label={common("next")} />
    </Form>
  );
}
