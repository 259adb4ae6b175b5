import { Badge, Box, Group, Paper, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { RecordName } from "../../../../model/api/records/records.ts";
import { usePages } from "../../../api/hooks.ts";
import { Rows } from "../../../controls/rows.tsx";
import { PausingSearchBox } from "../../../controls/search-box.tsx";
import { ShowMore } from "../../../controls/show-more.tsx";
import { Loaded } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { t as explainText } from "../explain/text.ts";
import { t } from "./text.ts";

const PAGE = 10;

/** Who can open a record and why, for someone who may share it. */
export function People({ record: { menu, id } }: { record: RecordName }): ReactNode {
  const { userName } = useSession();
  const [q, setQ] = useState("");
  const query = usePages("GET /records/:menu/:id/people", { params: { menu, id }, query: { q, limit: PAGE } });
  return (
    <Paper withBorder>
      <Group justify="space-between" px="md" py="xs" gap="xs" style={{ borderBottom: "var(--border)" }}>
        <Text fw={500} role="status">
          {query.data && explainText("holders", { count: query.data.total })}
        </Text>
        <PausingSearchBox label={explainText("findUser")} value={q} onChange={setQ} />
      </Group>
      <Loaded query={query}>
        {({ items }) => (
          <Rows>
            {items.map(({ user, way, canEdit }) => (
              <li key={user}>
                <Box flex={1} miw={0}>
                  <Text span fw={500} mr="xs">
                    {userName(user)}
                  </Text>
                  <Text span c="dimmed">
                    {explainText(`onRecord.${way}`)}
                  </Text>
                </Box>
                <Badge miw="max-content">{t(canEdit ? "level.edit" : "level.view")}</Badge>
              </li>
            ))}
          </Rows>
        )}
      </Loaded>
      <ShowMore query={query} />
    </Paper>
  );
}
