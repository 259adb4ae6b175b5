import { Button, Group, Select, type SelectProps } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { actsOnRecord } from "../../../../model/actions.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { ADMIN_PERMISSIONS, type PermissionRow, permissionRows } from "../../../../model/permissions.ts";
import { api, saveFile } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { filterAllByName } from "../../../controls/filter-all.ts";
import { notifyProblem } from "../../../controls/notify.tsx";
import { Page } from "../../../controls/page.tsx";
import { permissionName } from "../../../controls/previews/wording.ts";
import { RecordPicker } from "../../../controls/record-picker.tsx";
import { useUrlState } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { named } from "../../../text/define.ts";
import { PermissionHolders, RecordHolders, ReportHolders } from "./holders.tsx";
import { t } from "./text.ts";

function ReportPicker({ value, onChange }: Pick<SelectProps, "value" | "onChange">): ReactNode {
  const reports = useGet("GET /reports").data?.items ?? [];
  return (
    <Select
      label={t("report")}
      w={{ base: "100%", xs: 300 }}
      searchable
      clearable
      placeholder={common("typeToSearch")}
      data={reports.map(({ id, name }) => ({ value: id, label: named(name) }))}
      filter={filterAllByName}
      value={value}
      onChange={onChange}
    />
  );
}

function Holders({ permission, row, id }: { permission: string; row?: PermissionRow; id?: string }): ReactNode {
  if (!row || !id) return <PermissionHolders permission={permission} />;
  if (row.menu === "report") return <ReportHolders id={id} action={row.action} />;
  return <RecordHolders menu={row.menu} id={id} action={row.action} />;
}

export default function WhoCanPage(): ReactNode {
  const { catalog } = useSession();
  const rows = permissionRows(catalog);
  const keys = [...rows.map((row) => row.key), ...Object.keys(ADMIN_PERMISSIONS)];
  const [{ permission = keys.find((key) => key.endsWith(".detail")) ?? "apps", record }, setState] = useUrlState();
  const download = useAction(() => api("GET /access-matrix"), {
    onDone: saveFile,
    onError: notifyProblem,
    keepScreen: true,
  });

  const onRecords = (key: string | null) =>
    rows.find(
      (row) =>
        row.key === key && actsOnRecord(row.action) && (row.menu === "report" || findRecordMenu(catalog, row.menu)),
    );
  const row = onRecords(permission);
  const choose = (key: string | null): void =>
    setState({ permission: key ?? undefined, record: onRecords(key)?.menu === row?.menu ? record : undefined });
  const button = (
    <Button
      variant="default"
      leftSection={<IconDownload size={16} />}
      loading={download.isPending}
      onClick={() => download.mutate()}
    >
      {t("downloadMatrix")}
    </Button>
  );
  return (
    <Page title={t("whoTitle")} description={t("whoDescription")} width="reading" actions={button}>
      <Group gap="sm">
        <Select
          label={t("permission")}
          w={{ base: "100%", xs: 300 }}
          searchable
          allowDeselect={false}
          data={keys.map((value) => ({ value, label: permissionName(catalog, value) }))}
          filter={filterAllByName}
          value={permission}
          onChange={choose}
        />
        {row?.menu === "report" && (
          <ReportPicker value={record ?? null} onChange={(id) => setState({ record: id ?? undefined })} />
        )}
        {row && row.menu !== "report" && (
          <RecordPicker
            key={row.menu}
            label={t("record")}
            w={{ base: "100%", xs: 300 }}
            menu={row.menu}
            value={record ?? null}
            onChange={(id) => setState({ record: id ?? undefined })}
          />
        )}
      </Group>
      <Holders key={`${permission} ${record}`} permission={permission} row={row} id={record} />
    </Page>
  );
}
