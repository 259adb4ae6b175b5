import { Button, Group, Select } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { actsOnRecord } from "../../../../model/actions.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { ADMIN_PERMISSIONS, permissionRows } from "../../../../model/permissions.ts";
import { api, saveFile } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { filterAllByName } from "../../../controls/filter-all.ts";
import { notifyProblem } from "../../../controls/notify.tsx";
import { Page } from "../../../controls/page.tsx";
import { permissionName } from "../../../controls/previews/wording.ts";
import { RecordPicker } from "../../../controls/record-picker.tsx";
import { useUrlState } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { PermissionHolders, RecordHolders } from "./holders.tsx";
import { t } from "./text.ts";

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
    rows.find((row) => row.key === key && actsOnRecord(row.action) && findRecordMenu(catalog, row.menu));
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
        {row && (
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
      {row && record ? (
        <RecordHolders key={`${permission} ${record}`} menu={row.menu} id={record} action={row.action} />
      ) : (
        <PermissionHolders key={permission} permission={permission} />
      )}
    </Page>
  );
}
