import { SimpleGrid, Text } from "@mantine/core";
import { type ReactNode, useState } from "react";
import type { Period } from "../../../../engine/index.ts";
import { fault } from "../../../../model/faults.ts";
import { Dialog } from "../../../controls/dialog.tsx";
import { TimeInput } from "../../../controls/fields/typed-inputs.tsx";
import { Form, FormButtons } from "../../../controls/form.tsx";
import { type Session, useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { faultText } from "../../../text/problem-text.ts";
import { t } from "./text.ts";

/** Empty for a membership that always holds. */
export function periodText({ formatTime }: Session, { from, until }: Period): string {
  if (from && until) return t("between", { from: formatTime(from), until: formatTime(until) });
  if (from) return t("fromTime", { time: formatTime(from) });
  return until ? t("untilTime", { time: formatTime(until) }) : "";
}

/** The draft is saved later, when the server could no longer point at this dialog's inputs. */
function faultIn(field: keyof Period, period: Period): string | undefined {
  const { from, until, [field]: time } = period;
  if (time && !/(Z|[+-]\d\d:\d\d)$/.test(time)) return faultText(fault(field, "not-a-time"));
  const isBackwards = field === "until" && from && until && Date.parse(until) <= Date.parse(from);
  return isBackwards ? faultText(fault(field, "ends-before-start")) : undefined;
}

interface PeriodDialogProps {
  name: string;
  start: Period;
  onApply(period: Period): void;
  close(): void;
}

export function PeriodDialog({ name, start, onApply, close }: PeriodDialogProps): ReactNode {
  const { timeZone } = useSession().company;
  const [period, setPeriod] = useState<Period>({ from: start.from, until: start.until });
  const [wasTried, setTried] = useState(false);
  const apply = (): void => {
    setTried(true);
    if (faultIn("from", period) || faultIn("until", period)) return;
    onApply(period);
    close();
  };
  return (
    <Dialog title={t("periodOf", { name })} onClose={close}>
      <Form onSubmit={apply}>
        <Text c="dimmed">{t("periodHint", { timeZone })}</Text>
        <SimpleGrid cols={{ base: 1, xs: 2 }} spacing="xs">
          {(["from", "until"] as const).map((field) => (
            <TimeInput
              key={field}
              label={t(field)}
              value={period[field] ?? null}
              error={wasTried && faultIn(field, period)}
              onChange={(time) => setPeriod({ ...period, [field]: time ?? undefined })}
            />
          ))}
        </SimpleGrid>
        <FormButtons busy={false} label={common("apply")} onCancel={close} />
      </Form>
    </Dialog>
  );
}
