import { Group, NativeSelect, Stack, Text, Textarea } from "@mantine/core";
import type { ReactNode } from "react";
import type { ShareLevel } from "../../../../engine/index.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { permissionsFor } from "../../../../model/permissions.ts";
import { api, localProblem, problemOf } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { Dialog } from "../../../controls/dialog.tsx";
import { Form, FormButtons, useFields } from "../../../controls/form.tsx";
import { notifyDone } from "../../../controls/notify.tsx";
import { markedTitleOf } from "../../../controls/record-link.tsx";
import { Loaded, ProblemAlert } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import AskForAccess from "../requests/ask-for-access.tsx";
import { t as requestText } from "../requests/text.ts";
import { t as sharingText } from "../sharing/text.ts";
import { WithdrawButton } from "./request-line.tsx";
import { t } from "./text.ts";

const DAYS = [1, 7, 30];
const ACTION_OF = { view: "detail", edit: "edit" };

interface AskProps {
  record: RecordView;
  close(): void;
}

function AskForm({ record, close, levels }: AskProps & { levels: [ShareLevel, ...ShareLevel[]] }): ReactNode {
  const { catalog, userName } = useSession();
  const { menu, id } = record;
  const name = userName(record.owner);
  const { values, set, text } = useFields({ level: levels[0], days: 7, reason: "" });
  const send = useAction(() => api("POST /records/:menu/:id/requests", { params: { menu, id }, body: values }), {
    onDone() {
      close();
      notifyDone(t("sent", { name }));
    },
  });
  if (send.error && problemOf(send.error).code === "owner-cannot-share") {
    const [permission] = permissionsFor(catalog, menu, ACTION_OF[values.level]);
    return (
      <Stack align="flex-start">
        <ProblemAlert error={send.error} />
        <AskForAccess problem={localProblem(403, "denied", { permission, reason: "out-of-scope" }).problem} />
      </Stack>
    );
  }
  return (
    <Form onSubmit={send.mutate}>
      <ProblemAlert error={send.error} shownAt={["reason"]} />
      <Text>{t("askHint", { name })}</Text>
      <Group grow>
        <NativeSelect
          label={sharingText("level")}
          data={levels.map((value) => ({ value, label: sharingText(`level.${value}`) }))}
          value={values.level}
          onChange={({ target }) => set({ level: target.value as ShareLevel })}
        />
        <NativeSelect
          label={requestText("period")}
          data={DAYS.map((count) => ({ value: String(count), label: t("days", { count }) }))}
          value={String(values.days)}
          onChange={({ target }) => set({ days: Number(target.value) })}
        />
      </Group>
      <Textarea label={t("reason")} rows={3} autoFocus {...text("reason", send.error)} />
      <FormButtons busy={send.isPending} label={t("send")} onCancel={close} />
    </Form>
  );
}

/** A share gives nothing where the user's groups lack the row, so the refusal offers to ask the administrators. */
function LackingRow({ menu, action }: { menu: string; action: string }): ReactNode {
  const query = useGet("GET /menus/:menu/may/:action", { params: { menu, action } });
  return <Loaded query={query}>{() => null}</Loaded>;
}

function Content({ record, close }: AskProps): ReactNode {
  const { me, may, userName, formatTime } = useSession();
  const query = useGet("GET /me/record-requests", { query: { record: record.id } });
  const [first = "edit", ...rest] = (["view", "edit"] as const).filter((each) => !record.can.includes(ACTION_OF[each]));
  if (!may(record.menu, ACTION_OF[first])) return <LackingRow menu={record.menu} action={ACTION_OF[first]} />;
  const others = rest.filter((level) => may(record.menu, ACTION_OF[level]));
  return (
    <Loaded query={query}>
      {({ items }) => {
        const pending = items.find(({ user, state }) => user === me.id && state === "pending");
        if (!pending) return <AskForm record={record} close={close} levels={[first, ...others]} />;
        return (
          <Stack align="flex-start">
            <Text>{t("waiting", { name: userName(pending.owner), time: formatTime(pending.createdAt) })}</Text>
            <WithdrawButton id={pending.id} />
          </Stack>
        );
      }}
    </Loaded>
  );
}

export default function AskDialog({ record, close }: AskProps): ReactNode {
  return (
    <Dialog title={t("askFor", { title: markedTitleOf(record) })} onClose={close}>
      <Content record={record} close={close} />
    </Dialog>
  );
}
