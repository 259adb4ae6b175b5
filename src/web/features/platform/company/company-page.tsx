import { SimpleGrid, Textarea, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { CompanyChange, CompanyProfile } from "../../../../model/api/platform/company.ts";
import { ADMIN_PERMISSIONS } from "../../../../model/permissions.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { Form, FormButtons, useFields, useLeaveWarning } from "../../../controls/form.tsx";
import { notifyDone } from "../../../controls/notify.tsx";
import { Page, Panel } from "../../../controls/page.tsx";
import { Loaded, ProblemAlert } from "../../../controls/states.tsx";
import { Slot } from "../../../shell/slot.tsx";
import { common } from "../../../text/common.ts";
import { named } from "../../../text/define.ts";
import { faultAt } from "../../../text/problem-text.ts";
import { ConventionSelect } from "./convention-select.tsx";
import { LogoPanel } from "./logo-panel.tsx";
import { t } from "./text.ts";

const SELECTED = ["language", "timeZone", "currency", "phoneRegion"] as const;
const PARTS = ["name", "address", ...SELECTED] as const satisfies (keyof CompanyChange)[];

function DetailsPanel({ company }: { company: CompanyProfile }): ReactNode {
  const { values, set, text } = useFields(company);
  // Only what was changed here is sent, so that another administrator's save is not undone.
  const [started, setStarted] = useState(company);

  const changed = PARTS.filter((part) => values[part] !== started[part]);
  const body: CompanyChange = Object.fromEntries(changed.map((part) => [part, values[part]]));
  const save = useAction(() => api("PATCH /settings/company", { body }), {
    onDone(saved) {
      set(saved);
      setStarted(saved);
      notifyDone(common("saved"));
    },
  });
  useLeaveWarning(changed.length > 0);
  return (
    <Panel title={t("details")}>
      <Form onSubmit={save.mutate}>
        <ProblemAlert error={save.error} shownAt={PARTS} />
        <TextInput label={t("name")} {...text("name", save.error)} />
        <Textarea label={t("address")} rows={2} {...text("address", save.error)} />
        <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="sm">
          {SELECTED.map((part) => (
            <ConventionSelect
              key={part}
              part={part}
              value={values[part]}
              error={faultAt(save.error, part)}
              onChange={(chosen) => set({ [part]: chosen })}
            />
          ))}
        </SimpleGrid>
        <FormButtons busy={save.isPending} disabled={changed.length === 0} />
      </Form>
    </Panel>
  );
}

export default function CompanyPage(): ReactNode {
  const query = useGet("GET /settings/company");
  return (
    <Page title={named(ADMIN_PERMISSIONS["settings.company-profile"])} width="form">
      <Loaded query={query}>
        {(company) => (
          <>
            <DetailsPanel company={company} />
            <LogoPanel logo={company.logo} />
            <Slot name="companyPanel" />
          </>
        )}
      </Loaded>
    </Page>
  );
}
