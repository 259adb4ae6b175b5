import { NumberInput, Radio, SimpleGrid, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import type { SignInPolicy } from "../../../../../model/api/identity/sign-in.ts";
import { api } from "../../../../api/client.ts";
import { useAction, useGet } from "../../../../api/hooks.ts";
import { Form, FormButtons, useFields, useLeaveWarning } from "../../../../controls/form.tsx";
import { notifyDone } from "../../../../controls/notify.tsx";
import { Panel } from "../../../../controls/page.tsx";
import { Loaded, ProblemAlert } from "../../../../controls/states.tsx";
import { common } from "../../../../text/common.ts";
import { faultAt } from "../../../../text/problem-text.ts";
import { t } from "./text.ts";

const NUMBERS = ["minPasswordLength", "idleMinutes", "lockAfterFailures", "lockMinutes"] as const;
const WHO = ["nobody", "administrators", "everyone"] as const;

/** A number input holds text while it is empty. */
type Draft = Record<(typeof NUMBERS)[number], string | number> & Pick<SignInPolicy, "twoStepRequired">;

function toPolicy(draft: Draft): SignInPolicy {
  return {
    minPasswordLength: Number(draft.minPasswordLength),
    idleMinutes: Number(draft.idleMinutes),
    lockAfterFailures: Number(draft.lockAfterFailures),
    lockMinutes: Number(draft.lockMinutes),
    twoStepRequired: draft.twoStepRequired,
  };
}

function PolicyForm({ saved }: { saved: SignInPolicy }): ReactNode {
  const { values, set } = useFields<Draft>(saved);
  const save = useAction(() => api("PATCH /settings/sign-in-policy", { body: toPolicy(values) }), {
    onDone: () => notifyDone(common("saved")),
  });
  const isDirty = JSON.stringify(values) !== JSON.stringify(saved);
  useLeaveWarning(isDirty);
  return (
    <Form onSubmit={save.mutate}>
      <ProblemAlert error={save.error} shownAt={NUMBERS} />
      <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
        {NUMBERS.map((key) => (
          <NumberInput
            key={key}
            label={t(key)}
            description={t(`${key}Hint`)}
            hideControls
            allowDecimal={false}
            allowNegative={false}
            value={values[key]}
            // The range is spelt out above the input, in the user's language.
            error={faultAt(save.error, key) && t(`${key}Hint`)}
            onChange={(value) => set({ [key]: value })}
          />
        ))}
      </SimpleGrid>
      <Radio.Group
        label={t("twoStepRequired")}
        description={t("twoStepRequiredHint")}
        value={values.twoStepRequired}
        onChange={(twoStepRequired) => set({ twoStepRequired })}
      >
        <Stack gap="xs" mt="xs">
          {WHO.map((who) => (
            <Radio key={who} value={who} label={t(who)} />
          ))}
        </Stack>
      </Radio.Group>
      <FormButtons busy={save.isPending} disabled={!isDirty} label={t("savePolicy")} />
    </Form>
  );
}

export default function PolicyPanel(): ReactNode {
  const policy = useGet("GET /settings/sign-in-policy");
  return (
    <Panel title={t("title")}>
      <Loaded query={policy}>{(saved) => <PolicyForm saved={saved} />}</Loaded>
    </Panel>
  );
}
