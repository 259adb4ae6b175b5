import { Alert, Button, Group, Stack, Text } from "@mantine/core";
import { IconCoins } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { RecordView } from "../../../../model/api/records/records.ts";
import type { Fee, Placement } from "../../../../model/api/recruiting/process.ts";
import { findRecordMenu } from "../../../../model/catalog.ts";
import { ACCEPTED } from "../../../../model/placement.ts";
import { api } from "../../../api/client.ts";
import { useAction, useGet } from "../../../api/hooks.ts";
import { Link } from "../../../controls/link.tsx";
import { notifyProblem } from "../../../controls/notify.tsx";
import { RecordLink, titleOf } from "../../../controls/record-link.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { pagePath, recordPath, withQuery } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { problemText } from "../../../text/problem-text.ts";
import { t } from "./text.ts";

function FeeLine({ fee }: { fee: Fee | undefined }): ReactNode {
  const { formatMoney } = useSession();
  if (!fee) return null;
  const { basis, rate, amount = "0", salary = "0" } = fee;
  return <Text>{t(`fee.${basis}`, { rate, amount: formatMoney(amount), salary: formatMoney(salary) })}</Text>;
}

/** A Sales record that was made before its Contract or salary was entered can be given the fee afterwards. */
function MissingAmount({ record, sales, fee }: { record: RecordView; sales: string; fee: Fee | undefined }): ReactNode {
  const { may } = useSession();
  const values = { amount: fee?.amount, contract: fee?.contract };
  const fill = useAction(
    () => api("PATCH /records/:menu/:id", { params: { menu: "sales", id: sales }, body: { values } }),
    { onError: notifyProblem },
  );
  return (
    <>
      <Text>{t("lacksAmount")}</Text>
      <FeeLine fee={fee} />
      <Group gap="xs">
        {fee?.basis === "no-salary" && record.can.includes("edit") && (
          <Button size="xs" component={Link} href={`${recordPath(record)}/edit`}>
            {t("enterSalary")}
          </Button>
        )}
        {fee?.amount !== undefined && may("sales", "edit") && (
          <Button size="xs" loading={fill.isPending} onClick={() => fill.mutate()}>
            {t("fillInFee")}
          </Button>
        )}
        {fee?.amount === undefined && may("sales", "edit") && (
          <Button size="xs" variant="default" component={Link} href={pagePath`/records/sales/${sales}/edit`}>
            {t("enterAmount")}
          </Button>
        )}
      </Group>
    </>
  );
}

function NextStep({
  record,
  placement: { obstacle, values },
}: {
  record: RecordView;
  placement: Placement;
}): ReactNode {
  const { catalog } = useSession();
  const create = useAction(() => api("POST /placements/:id/sales", { params: { id: record.id } }), {
    onError: notifyProblem,
  });
  if (!obstacle) {
    return (
      <Button size="xs" loading={create.isPending} onClick={() => create.mutate()}>
        {t("createSales")}
      </Button>
    );
  }
  if (obstacle.code === "bad-input") {
    const form = withQuery("/records/sales/new", {
      ...values,
      owner: record.owner,
      department: record.department ?? "",
    });
    return (
      <>
        <Text>{t("needsInput")}</Text>
        <Button size="xs" component={Link} href={form}>
          {t("createSales")}
        </Button>
      </>
    );
  }
  return (
    <>
      <Text>{problemText(obstacle, catalog)}</Text>
      {obstacle.code === "denied" && <Text>{t("leftToColleague")}</Text>}
    </>
  );
}

function PlacementStatus({ record, placement }: { record: RecordView; placement: Placement }): ReactNode {
  const { sales, lacksAmount, fee } = placement;
  if (!sales) {
    return (
      <>
        <Text fw={500}>{t("noSales")}</Text>
        <FeeLine fee={fee} />
        <NextStep record={record} placement={placement} />
      </>
    );
  }
  return (
    <>
      <Text>
        {`${t("hasSales")} `}
        <Text span inherit td={"id" in sales ? "underline" : undefined}>
          <RecordLink target={sales} />
        </Text>
      </Text>
      {lacksAmount && "id" in sales && <MissingAmount record={record} sales={sales.id} fee={fee} />}
    </>
  );
}

/** What became of an accepted Process's Sales record. With `onClose` it stands away from the Process, and names it. */
export function SalesStatus({ record, onClose }: { record: RecordView; onClose?(): void }): ReactNode {
  const enabled = record.can.includes("detail");
  const { data, error } = useGet("GET /placements/:id", { params: { id: record.id } }, { enabled });
  if (error) return <ProblemAlert error={error} />;
  if (enabled && !data) return null;
  return (
    <Alert
      role="status"
      p="sm"
      color={data?.sales && !data.lacksAmount ? "green" : "yellow"}
      icon={<IconCoins size={16} />}
      title={onClose && titleOf(record)}
      withCloseButton={onClose !== undefined}
      closeButtonLabel={common("close")}
      onClose={onClose}
    >
      <Stack gap={4} align="flex-start">
        {data ? (
          <PlacementStatus record={record} placement={data} />
        ) : (
          <Text>{`${t("needsDetail")} ${t("leftToColleague")}`}</Text>
        )}
      </Stack>
    </Alert>
  );
}

export default function SalesNotice({ record }: { record: RecordView }): ReactNode {
  const { catalog } = useSession();
  const isAccepted = findRecordMenu(catalog, record.menu)?.key === "process" && record.phase === ACCEPTED;
  return isAccepted && findRecordMenu(catalog, "sales") && <SalesStatus record={record} />;
}
