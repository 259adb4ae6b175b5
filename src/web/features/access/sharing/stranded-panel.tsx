import { Badge, Button, Select, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { StrandedRecord } from "../../../../model/api/access/sharing.ts";
import { findMenu } from "../../../../model/catalog.ts";
import { api } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { Dialog, openDialog } from "../../../controls/dialog.tsx";
import { colleagueChoices, filterByName } from "../../../controls/directory-selects.tsx";
import { useFirstFew } from "../../../controls/first-few.tsx";
import { Form, FormButtons } from "../../../controls/form.tsx";
import { notifyDone } from "../../../controls/notify.tsx";
import { Panel } from "../../../controls/page.tsx";
import { Rows } from "../../../controls/rows.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { named } from "../../../text/define.ts";
import { faultAt } from "../../../text/problem-text.ts";
import { t } from "./text.ts";

const FIRST = 8;

function HandOverDialog({ id, close }: { id: string; close(): void }): ReactNode {
  const session = useSession();
  const [to, setTo] = useState<string | null>(null);
  const handOver = useAction(
    () => api("POST /stranded-records/:id/handover", { params: { id }, body: { to: to ?? "" } }),
    {
      onDone() {
        close();
        notifyDone(t("handedOver", { name: session.userName(to) }));
      },
    },
  );
  return (
    <Dialog title={t("handOver")} onClose={close}>
      <Form onSubmit={handOver.mutate}>
        <ProblemAlert error={handOver.error} shownAt={["to"]} />
        <Text>{t("handOverBody")}</Text>
        <Select
          label={t("newOwner")}
          placeholder={common("typeToSearch")}
          searchable
          filter={filterByName}
          data={colleagueChoices(session)}
          value={to}
          error={faultAt(handOver.error, "to")}
          onChange={setTo}
        />
        <FormButtons busy={handOver.isPending} disabled={to === null} label={t("handOver")} onCancel={close} />
      </Form>
    </Dialog>
  );
}

/** The finding of confidential records that nobody can open any more. */
export function StrandedPanel({ records }: { records: StrandedRecord[] }): ReactNode {
  const { catalog, userName, formatTime } = useSession();
  const [shown, more] = useFirstFew(records, FIRST);
  if (records.length === 0) return null;
  return (
    <Panel
      flush
      title={t("stranded")}
      description={t("strandedHint")}
      beside={<Badge color="yellow">{records.length}</Badge>}
    >
      <Rows>
        {shown.map(({ id, menu: key, owner, createdAt }) => {
          const menu = findMenu(catalog, key);
          const facts = { menu: menu ? named(menu.label) : key, name: userName(owner), time: formatTime(createdAt) };
          return (
            <li key={id}>
              <Text flex={1}>{t("strandedRecord", facts)}</Text>
              <Button
                size="xs"
                variant="default"
                flex="none"
                onClick={() => openDialog((close) => <HandOverDialog id={id} close={close} />)}
              >
                {t("handOver")}
              </Button>
            </li>
          );
        })}
      </Rows>
      {more}
    </Panel>
  );
}
