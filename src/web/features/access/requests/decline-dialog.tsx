import { Textarea } from "@mantine/core";
import type { ReactNode } from "react";
import { useAction } from "../../../api/hooks.ts";
import { Dialog } from "../../../controls/dialog.tsx";
import { Form, FormButtons, useFields } from "../../../controls/form.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { useSession } from "../../../shell/session.ts";
import { t } from "./text.ts";

interface DeclineProps {
  /** Who asked. */
  user: string;
  decline(answer: string): Promise<unknown>;
  close(): void;
}

export function DeclineDialog({ user, decline, close }: DeclineProps): ReactNode {
  const { userName } = useSession();
  const { values, text } = useFields({ answer: "" });
  const send = useAction(() => decline(values.answer), { onDone: close });
  return (
    <Dialog title={t("declineTitle", { name: userName(user) })} onClose={close}>
      <Form onSubmit={send.mutate}>
        <ProblemAlert error={send.error} shownAt={["answer"]} />
        <Textarea label={t("answer")} rows={3} data-autofocus {...text("answer", send.error)} />
        <FormButtons busy={send.isPending} label={t("decline")} danger onCancel={close} />
      </Form>
    </Dialog>
  );
}
