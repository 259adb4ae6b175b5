import { NativeSelect, Text, TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Preview, Proposal } from "../../../model/api/access/previews.ts";
import { api } from "../../api/client.ts";
import { useAction } from "../../api/hooks.ts";
import { useSession } from "../../shell/session.ts";
import { Dialog, openDialog } from "../dialog.tsx";
import { Form, FormButtons } from "../form.tsx";
import { ProblemAlert } from "../states.tsx";
import { ImpactView, ImpactWarnings } from "./impact-view.tsx";
import { t } from "./text.ts";
import { abbreviateList } from "./wording.ts";

interface Review<Result> {
  title: string;
  proposal: Proposal;
  /** The words on the button that goes ahead. By default, "Save". */
  action?: string;
  danger?: boolean;
  /** Stands above who gains and loses. */
  preface?(preview: Preview): ReactNode;
  save(query: { note: string }, preview: Preview): Promise<Result>;
  onDone?(result: Result): unknown;
}

function loadPreview(proposal: Proposal, at?: string): Promise<Preview> {
  return api("POST /policy/impact", { query: { at }, body: proposal });
}

/** For a change to several groups at once. */
export function GroupsTouched({ preview }: { preview: Preview }): ReactNode {
  return (["added", "changed", "deleted"] as const)
    .filter((way) => preview.groups[way].length > 0)
    .map((way) => <Text key={way}>{t(`groups.${way}`, { names: abbreviateList(preview.groups[way], 20) })}</Text>);
}

interface ReviewDialogProps<Result> {
  review: Review<Result>;
  preview: Preview;
  /** The first later effect, which is shown first if there is none today. */
  upcoming?: Preview;
  close(): void;
}

function ReviewDialog<Result>({ review, preview, upcoming, close }: ReviewDialogProps<Result>): ReactNode {
  const { formatTime } = useSession();
  const [note, setNote] = useState("");
  const later = useAction((at: string) => loadPreview(review.proposal, at), { keepScreen: true });
  const save = useAction(() => review.save({ note }, preview), {
    onDone(result) {
      close();
      return review.onDone?.(result);
    },
  });
  const shown = later.data ?? upcoming ?? preview;
  return (
    <Dialog title={review.title} size="lg" onClose={close}>
      <Form onSubmit={save.mutate}>
        <ProblemAlert error={save.error ?? later.error} />
        {review.preface?.(preview)}
        {preview.later.length > 0 && (
          <NativeSelect
            label={t("when")}
            description={t(shown === upcoming ? "nothingYet" : "whenHint")}
            defaultValue={upcoming && preview.later[0]}
            onChange={({ target }) => later.mutate(target.value)}
            data={[
              { value: "", label: t("now") },
              ...preview.later.map((value) => ({ value, label: t("fromTime", { time: formatTime(value) }) })),
            ]}
          />
        )}
        <ImpactView impact={shown}>
          <ImpactWarnings impact={shown.inEffect} />
        </ImpactView>
        <TextInput
          label={t("note")}
          maxLength={500}
          value={note}
          onChange={({ target }) => setNote(target.value)}
          data-autofocus
        />
        <FormButtons busy={save.isPending} label={review.action} danger={review.danger} onCancel={close} />
      </Form>
    </Dialog>
  );
}

/** Shows who gains and loses what, and saves once that is confirmed. A change that would be refused throws instead. */
export async function reviewChange<Result>(review: Review<Result>): Promise<void> {
  const preview = await loadPreview(review.proposal);
  const { inEffect, later } = preview;
  const isDeferred = inEffect.shifts.length + inEffect.departments.length === 0 && later.length > 0;
  const upcoming = isDeferred ? await loadPreview(review.proposal, later[0]) : undefined;
  openDialog((close) => <ReviewDialog {...{ review, preview, upcoming, close }} />);
}
