import { Stack, Text, Title } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { SHARE } from "../../../../model/actions.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { Dialog } from "../../../controls/dialog.tsx";
import { titleOf } from "../../../controls/record-link.tsx";
import { useSession } from "../../../shell/session.ts";
import { HoldersByAction } from "../explain/holders-by-action.tsx";
import { Confidentiality } from "./confidentiality.tsx";
import { People } from "./people.tsx";
import { ShareForm } from "./share-form.tsx";
import { ShareList } from "./share-list.tsx";
import { t } from "./text.ts";

/** Everything about access to one record. Each part is there for those who may use it. */
export default function AccessDialog({ opened, onClose }: { opened: RecordView; onClose(): void }): ReactNode {
  const { me, catalog } = useSession();
  const [record, setRecord] = useState(opened);
  const isAdministrator = Boolean(me.permissions["settings.security-group"]);
  const isSublist = Boolean(findRecordMenu(catalog, record.menu)?.sublistOf);
  const canShare = record.can.includes(SHARE);
  return (
    <Dialog title={t("whoCanAccessNamed", { title: titleOf(record) })} size="xl" onClose={onClose}>
      <Stack>
        {canShare ? (
          <ShareForm record={record} />
        ) : (
          <Text c="dimmed">{t(isSublist ? "followsParent" : "mayNotShare")}</Text>
        )}
        {!isSublist && record.can.includes("detail") && <ShareList record={record} />}
        <Confidentiality record={record} onChange={setRecord} />
        {(isAdministrator || canShare) && (
          <Stack gap={6}>
            <Title order={3}>{t("whoGetsIn")}</Title>
            {isAdministrator ? <HoldersByAction record={record} onLeave={onClose} /> : <People record={record} />}
          </Stack>
        )}
      </Stack>
    </Dialog>
  );
}
