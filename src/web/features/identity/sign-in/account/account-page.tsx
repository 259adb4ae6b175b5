import type { ReactNode } from "react";
import type { Language } from "../../../../../model/language.ts";
import { api } from "../../../../api/client.ts";
import { useAction } from "../../../../api/hooks.ts";
import { Form, FormButtons, PasswordField, useFields } from "../../../../controls/form.tsx";
import { notifyDone, notifyProblem } from "../../../../controls/notify.tsx";
import { Page, Panel } from "../../../../controls/page.tsx";
import { ProblemAlert } from "../../../../controls/states.tsx";
import { LanguageSwitch } from "../../../../shell/language-switch.tsx";
import { reloadSession, useSession } from "../../../../shell/session.ts";
import { Slot } from "../../../../shell/slot.tsx";
import { common } from "../../../../text/common.ts";
import { SignInsPanel } from "./sign-ins-panel.tsx";
import { t } from "./text.ts";
import { TwoStepPanel } from "./two-step-panel.tsx";

const BLANK = { current: "", password: "" };

function PasswordPanel(): ReactNode {
  const { values, text, set } = useFields(BLANK);
  const change = useAction(() => api("PUT /me/password", { body: values }), {
    onDone() {
      set(BLANK);
      notifyDone(t("passwordChanged"));
    },
  });
  return (
    <Panel title={common("password")} description={t("passwordHint")}>
      <Form onSubmit={change.mutate}>
        <ProblemAlert error={change.error} shownAt={Object.keys(BLANK)} />
        <PasswordField
          label={t("currentPassword")}
          autoComplete="current-password"
          {...text("current", change.error)}
        />
        <PasswordField label={t("newPassword")} autoComplete="new-password" {...text("password", change.error)} />
        <FormButtons busy={change.isPending} label={t("changePassword")} />
      </Form>
    </Panel>
  );
}

export default function AccountPage(): ReactNode {
  const { me } = useSession();
  const choose = useAction((language: Language) => api("PATCH /me", { body: { language } }), {
    onDone: reloadSession,
    onError: notifyProblem,
  });
  return (
    <Page title={t("title")} description={`${me.name} · ${me.email}`} width="form">
      <Panel title={common("language")} actions={<LanguageSwitch onChange={choose.mutate} />} />
      <PasswordPanel />
      <TwoStepPanel />
      <SignInsPanel />
      <Slot name="accountPanel" />
    </Page>
  );
}
