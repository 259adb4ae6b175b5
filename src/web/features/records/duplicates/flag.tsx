import { Alert } from "@mantine/core";
import { IconCopy } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { useGet } from "../../../api/hooks.ts";
import { recordPath, useGo } from "../../../shell/location.ts";
import { MatchList } from "./match-list.tsx";
import { PairActions } from "./pair-actions.tsx";
import { t } from "./text.ts";

export default function Flag({ record }: { record: RecordView }): ReactNode {
  const { menu, id } = record;
  const go = useGo();
  const { data } = useGet("GET /records/:menu/:id/duplicates", { params: { menu, id } });
  if (!data || (data.matches.length === 0 && !data.hidden)) return null;
  const follow = (survivor: RecordView): Promise<void> => go(recordPath(survivor), { replace: true });
  return (
    <Alert color="yellow" p="sm" role="status" icon={<IconCopy size={16} />} title={t("flag")}>
      <MatchList
        {...data}
        actions={(other) => <PairActions menu={menu} ids={[id, other]} records={[record]} onMerged={follow} />}
      />
    </Alert>
  );
}
