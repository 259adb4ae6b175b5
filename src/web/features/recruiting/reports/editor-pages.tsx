import { Checkbox, Paper, TextInput } from "@mantine/core";
import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import type { Definition, ReportView } from "../../../../model/api/recruiting/reports.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { Form, FormButtons, useFields, useLeaveWarning } from "../../../controls/form.tsx";
import { notifyDone } from "../../../controls/notify.tsx";
import { OwnerSelects } from "../../../controls/owner-selects.tsx";
import { Page } from "../../../controls/page.tsx";
import { Refused } from "../../../controls/refused.tsx";
import { SideBySide } from "../../../controls/side-by-side.tsx";
import { Empty, Loaded, ProblemAlert } from "../../../controls/states.tsx";
import { useGo, usePathParam } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { named } from "../../../text/define.ts";
import { DefinitionFields, firstDefinition, reportableMenus } from "./definition-fields.tsx";
import { useReportMenu } from "./report-menu.ts";
import { ResultView } from "./result-view.tsx";
import { t } from "./text.ts";

function Preview({ definition: { chart, ...counted } }: { definition: Definition }): ReactNode {
  const result = useQuery({
    queryKey: ["report-preview", counted],
    queryFn: () => api("POST /reports/preview", { body: counted }),
    placeholderData: keepPreviousData,
  });
  return (
    <section aria-label={t("preview")}>
      <Loaded query={result}>{(data) => <ResultView chart={chart} result={data} />}</Loaded>
    </section>
  );
}

function Editor({ report, definition }: { report?: ReportView; definition: Definition }): ReactNode {
  const { me, may } = useSession();
  const { parent } = useReportMenu();
  const go = useGo();
  const mine = { owner: me.id as string | null, department: me.departments[0] ?? null };
  // The version is the one that editing began from, however often the report is loaded again.
  const [{ version, ...initial }] = useState({
    version: report?.version,
    name: report ? named(report.name) : "",
    ...(report ? { owner: report.owner, department: report.department } : mine),
    definition,
  });
  const { values, set, text } = useFields(initial);
  const save = useAction(
    () => {
      if (!report) return api("POST /reports", { body: values });
      // An untouched name keeps its other language.
      const name = values.name === initial.name ? undefined : values.name;
      return api("PATCH /reports/:id", { params: { id: report.id }, body: { ...values, name, version } });
    },
    {
      onDone({ id, can }) {
        notifyDone(common("saved"));
        return go(can.includes("detail") ? `/reports/${id}` : (parent?.href ?? "/"), { ignoreBlocker: true });
      },
      keepScreen: true,
    },
  );
  useLeaveWarning(JSON.stringify(values) !== JSON.stringify(initial));
  const scope = me.permissions[report ? "report.edit" : "report.new"];

  return (
    <Page title={report ? t("editReport", { name: initial.name }) : t("newReport")} parent={parent}>
      <SideBySide narrow="first">
        <Paper withBorder p="md">
          <Form onSubmit={save.mutate}>
            <TextInput label={common("name")} withAsterisk autoFocus={!report} {...text("name", save.error)} />
            <DefinitionFields value={values.definition} onChange={(next) => set({ definition: next })} />
            {scope === "all" && (
              <Checkbox
                mt={4}
                label={t("forCompany")}
                description={t("forCompanyHint")}
                checked={values.owner === null}
                onChange={({ target }) => set(target.checked ? { owner: null, department: null } : mine)}
              />
            )}
            {scope !== "own" && values.owner !== null && (
              <OwnerSelects owner={values.owner} department={values.department} onChange={set} />
            )}
            <ProblemAlert error={save.error} shownAt={["name"]} />
            <FormButtons
              sticky
              busy={save.isPending}
              onCancel={() => go(report ? `/reports/${report.id}` : (parent?.href ?? "/"))}
            />
          </Form>
        </Paper>
        {may("report", "detail") && <Preview definition={values.definition} />}
      </SideBySide>
    </Page>
  );
}

export function NewReportPage(): ReactNode {
  const session = useSession();
  const menus = reportableMenus(session);
  const menu = menus.find(({ value }) => value === "process") ?? menus[0];
  if (!session.may("report", "new")) return <Refused menu="report" action="new" />;
  return menu ? (
    <Editor definition={firstDefinition(menu.value)} />
  ) : (
    <Empty isPage title={t("newReport")} hint={t("noMenus")} />
  );
}

export function EditReportPage(): ReactNode {
  const report = useGet("GET /reports/:id", { params: { id: usePathParam("id") } });
  return (
    <Loaded query={report} isPage>
      {(data) =>
        data.definition && data.can.includes("edit") ? (
          <Editor report={data} definition={data.definition} />
        ) : (
          <Refused menu="report" action="edit" />
        )
      }
    </Loaded>
  );
}
