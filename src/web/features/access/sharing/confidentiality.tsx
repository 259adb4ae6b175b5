import { Button, Group, Paper, Stack, Text } from "@mantine/core";
import { IconShieldLock } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { MARK_CONFIDENTIAL } from "../../../../model/actions.ts";
import type { ConfidentialPreview } from "../../../../model/api/access/sharing.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { api } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { confirm } from "../../../controls/dialog.tsx";
import { notifyProblem } from "../../../controls/notify.tsx";
import { abbreviatePeople } from "../../../controls/previews/wording.ts";
import { useSession } from "../../../shell/session.ts";
import { t } from "./text.ts";

const MAX_NAMED = 50;

function Consequences({ losing, ownersBelow, shares }: ConfidentialPreview): ReactNode {
  const { userName } = useSession();
  const names = (users: string[]): string => abbreviatePeople([...new Set(users)].map(userName), MAX_NAMED);
  return (
    <Stack gap="xs">
      <Text>{t("markBody")}</Text>
      <Text fw={500}>
        {losing.length > 0 ? t("losing", { count: losing.length, names: names(losing) }) : t("nobodyLoses")}
      </Text>
      {ownersBelow.length > 0 && <Text fw={500}>{t("ownersBelow", { names: names(ownersBelow) })}</Text>}
      {shares.length > 0 && <Text>{t("sharesStay", { names: names(shares.map(({ user }) => user)) })}</Text>}
    </Stack>
  );
}

async function confirmChange({ menu, id, confidential }: RecordView): Promise<boolean> {
  if (confidential) return confirm({ title: t("openTitle"), body: t("openBody"), action: t("open"), danger: true });
  const preview = await api("GET /records/:menu/:id/confidential", { params: { menu, id } });
  return confirm({ title: t("markTitle"), body: <Consequences {...preview} />, action: t("mark") });
}

function stateOf({ confidential, inConfidence }: RecordView): string {
  if (confidential) return t("isConfidential");
  return t(inConfidence ? "isUnderConfidential" : "isOpen");
}

/** Whether a record is confidential, with the button that changes it. */
export function Confidentiality({
  record,
  onChange,
}: {
  record: RecordView;
  onChange(record: RecordView): void;
}): ReactNode {
  const { menu, id, confidential, inConfidence } = record;
  const canMark = record.can.includes(MARK_CONFIDENTIAL);
  const change = useAction(
    async () => {
      if (!(await confirmChange(record))) return;
      onChange(
        await api("PUT /records/:menu/:id/confidential", {
          params: { menu, id },
          body: { confidential: !confidential },
        }),
      );
    },
    { onError: notifyProblem },
  );
  if (!canMark && !inConfidence) return null;
  return (
    <Paper withBorder px="md" py="xs" bg={inConfidence ? "var(--mantine-color-red-light)" : undefined}>
      <Group gap="xs">
        <IconShieldLock size={18} aria-hidden />
        <Text flex="1 1 220px">{stateOf(record)}</Text>
        {canMark && (
          <Button variant="default" disabled={change.isPending} onClick={() => change.mutate()}>
            {t(confidential ? "open" : "mark")}
          </Button>
        )}
      </Group>
    </Paper>
  );
}
