import { Button, Text, Textarea } from "@mantine/core";
import { useTimeout } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import type { OwnAccessRequest } from "../../../../model/api/access/requests.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { Dialog, openDialog } from "../../../controls/dialog.tsx";
import { Form, FormButtons, useFields } from "../../../controls/form.tsx";
import { permissionName } from "../../../controls/previews/wording.ts";
import { ProblemAlert } from "../../../controls/states.tsx";
import type { Slots } from "../../../shell/feature.ts";
import { type Session, useSession } from "../../../shell/session.ts";
import { WithdrawButton } from "./own-requests.tsx";
import { stateOf } from "./request-line.tsx";
import { t } from "./text.ts";

/** The refusals that joining a group can resolve. */
const CURABLE = ["denied", "not-allowed", "no-group", "out-of-scope"];
/** Any answer tells the browser of a change to the groups, so the refused page opens by itself once it may. */
const POLL = 5000;
/** Polling stops after a while, because each request keeps an unattended sign-in alive. */
const WATCH_FOR = 10 * 60_000;

function AskDialog({ permission, close }: { permission: string; close(): void }): ReactNode {
  const { catalog } = useSession();
  const { values, text } = useFields({ permission, reason: "" });
  const send = useAction(() => api("POST /me/access-requests", { body: values }), { onDone: close });
  return (
    <Dialog title={t("ask")} onClose={close}>
      <Form onSubmit={send.mutate}>
        <ProblemAlert error={send.error} shownAt={["reason"]} />
        <Text>{t("askHint", { permission: permissionName(catalog, permission) })}</Text>
        <Textarea
          label={t("reason")}
          description={t("reasonHint")}
          required
          rows={3}
          data-autofocus
          {...text("reason", send.error)}
        />
        <FormButtons busy={send.isPending} label={t("send")} onCancel={close} />
      </Form>
    </Dialog>
  );
}

/** What came of the last request, where that explains the refusal. */
function newsOf({ formatTime }: Session, request: OwnAccessRequest): string | undefined {
  const { createdAt, answer, from, until } = request;
  const state = stateOf(request);
  if (state === "pending") return t("waiting", { time: formatTime(createdAt) });
  if (state === "declined") return `${t("wasDeclined")} ${answer ?? ""}`;
  if (state === "ended" && until) return t("hasEnded", { time: formatTime(until) });
  return from && Date.parse(from) > Date.now() ? t("startsLater", { time: formatTime(from) }) : undefined;
}

function Offer({ permission }: { permission: string }): ReactNode {
  const session = useSession();
  const [isWatching, setWatching] = useState(true);
  useTimeout(() => setWatching(false), WATCH_FOR, { autoInvoke: true });
  const poll = isWatching && POLL;
  const { data } = useGet("GET /me/access-requests", { query: { permission } }, { poll });
  if (!data) return null;
  const [last] = data.items;
  const news = last && newsOf(session, last);
  const ask = (): void => openDialog((close) => <AskDialog permission={permission} close={close} />);
  return (
    <>
      {news && (
        <Text role="status" maw={480}>
          {news}
        </Text>
      )}
      {last?.state === "pending" ? (
        <WithdrawButton id={last.id} />
      ) : (
        <Button variant="default" onClick={ask}>
          {t("ask")}
        </Button>
      )}
    </>
  );
}

export default function AskForAccess({ problem: { permission, reason = "" } }: Slots["denial"]): ReactNode {
  const { me } = useSession();
  if (!permission || !CURABLE.includes(reason) || me.viewer || me.permissions[permission] === "all") return null;
  return <Offer permission={permission} />;
}
