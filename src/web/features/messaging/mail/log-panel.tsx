import { Code, Stack, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { useGet } from "../../../api/hooks.ts";
import { Panel } from "../../../controls/page.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import type { Slots } from "../../../shell/feature.ts";
import { useSession } from "../../../shell/session.ts";
import { TagWarnings } from "../documents/tag-warnings.tsx";
import { MessageView } from "./message-view.tsx";
import { Outcome } from "./results.tsx";
import { t } from "./text.ts";

/** The mail behind an Activity, with the state that sending gave it, whatever its phase has been set to since. */
export default function LogPanel({ record }: Slots["recordNotice"]): ReactNode {
  const { catalog, userName, formatTime } = useSession();
  const enabled = findRecordMenu(catalog, record.menu)?.key === "activity";
  const { data, error } = useGet("GET /mail/log/:id", { params: { id: record.id } }, { enabled });
  if (!data?.mail) return <ProblemAlert error={error} />;
  const { state, reason, cause, sender, at, message } = data.mail;
  return (
    <Panel
      title={t("email")}
      description={`${userName(sender)} · ${formatTime(at)}`}
      actions={<Outcome state={state} reason={reason} cause={cause} />}
    >
      {message ? (
        <Stack gap="sm">
          {message.reply && <Code>{message.reply}</Code>}
          <TagWarnings menu={message.menu} warnings={message.warnings} />
          <MessageView message={message} files={message.files} />
        </Stack>
      ) : (
        <Text c="dimmed">{t("textRestricted")}</Text>
      )}
    </Panel>
  );
}
