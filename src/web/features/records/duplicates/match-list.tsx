import { Group, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import type { Duplicates } from "../../../../model/api/records/records.ts";
import { allColumns } from "../../../controls/fields/columns.ts";
import { RecordLink } from "../../../controls/record-link.tsx";
import { type Session, useSession } from "../../../shell/session.ts";
import { joinList } from "../../../text/define.ts";
import { t } from "./text.ts";

export function sameFields(session: Session, menu: string, keys: string[]): string {
  const columns = allColumns(session, menu).filter(({ key }) => keys.includes(key));
  return t("same", { fields: joinList(columns.map(({ label }) => label)) });
}

/** The records that one matches, each with the reason. */
export function MatchList({ matches, hidden, actions }: Duplicates & { actions?(id: string): ReactNode }): ReactNode {
  const session = useSession();
  return (
    <Stack gap={6}>
      {matches.map((match) => (
        <Group key={match.id} gap="xs" justify="space-between">
          <Group gap="xs" miw={0}>
            <RecordLink target={match} />
            <Text>{sameFields(session, match.menu, match.fields)}</Text>
          </Group>
          {actions?.(match.id)}
        </Group>
      ))}
      {hidden && <Text>{t("hiddenMatch")}</Text>}
    </Stack>
  );
}
