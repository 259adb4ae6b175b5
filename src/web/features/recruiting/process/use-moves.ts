import { useState } from "react";
import type { RecordView } from "../../../../model/api/records/records.ts";
import type { Option } from "../../../../model/catalog.ts";
import { ACCEPTED } from "../../../../model/placement.ts";
import { api } from "../../../api/client.ts";
import { refresh, useAction } from "../../../api/hooks.ts";
import { notifyProblem } from "../../../controls/notify.tsx";
import { titleOf } from "../../../controls/record-link.tsx";
import { named } from "../../../text/define.ts";
import { t } from "./text.ts";

interface Move {
  record: RecordView;
  phase: string | null;
}

/** One card at a time is held, by the pointer or by the arrow keys, and aimed at a phase. */
export interface Moves {
  /** Where a card can go. */
  phases: Option[];
  held?: Move;
  hold(move?: Move): void;
  drop(move: Move): void;
  /** Shown in its new column while the server has yet to answer. */
  pending?: Move;
  /** The card that was last accepted, whose Sales record the user should hear about. */
  accepted?: RecordView;
  forgetAccepted(): void;
  /** For a screen reader. */
  announcement: string;
}

export function useMoves(allPhases: Option[]): Moves {
  const [held, hold] = useState<Move>();
  const [accepted, setAccepted] = useState<RecordView>();
  const save = useAction(
    // With the version, a board that is out of date cannot undo a colleague's move.
    ({ record: { menu, id, version }, phase }: Move) =>
      api("PATCH /records/:menu/:id", { params: { menu, id }, body: { phase: phase ?? undefined, version } }),
    {
      onDone(record) {
        if (record.phase === ACCEPTED) setAccepted(record);
        else if (record.id === accepted?.id) setAccepted(undefined);
      },
      onError(error) {
        notifyProblem(error);
        void refresh();
      },
    },
  );
  const phases = allPhases.filter(({ retired }) => !retired);
  const say = (message: "aiming" | "moved", { record, phase }: Move): string => {
    const option = phases.find(({ key }) => key === phase);
    return option ? t(message, { title: titleOf(record), phase: named(option.label) }) : "";
  };
  return {
    phases,
    held,
    hold,
    drop(move) {
      hold(undefined);
      if (move.phase !== move.record.phase) save.mutate(move);
    },
    pending: save.isPending ? save.variables : undefined,
    accepted,
    forgetAccepted: () => setAccepted(undefined),
    announcement: (held && say("aiming", held)) ?? (save.isSuccess ? say("moved", save.variables) : ""),
  };
}
