import { Paper, Text } from "@mantine/core";
import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { SortedSearch } from "../../../../model/api/records/records.ts";
import type { BulkCount, BulkCountRequest } from "../../../../model/api/transfer/bulk.ts";
import { api } from "../../../api/client.ts";
import { Loaded } from "../../../controls/states.tsx";
import type { ListState } from "../../../shell/feature.ts";
import { t } from "./text.ts";

/** The records that a bulk action is about: the ticked rows, or else all that match. */
interface Selection {
  search: SortedSearch;
  count: UseQueryResult<BulkCount>;
  /** 0 until it is known. */
  reached: number;
}

export function useSelection(list: ListState, action: BulkCountRequest["action"]): Selection {
  const search = { ...(list.ticked.length > 0 ? { ids: list.ticked } : list.search), sort: list.sort };
  const count = useQuery({
    queryKey: ["bulk-count", list.menu, search, action],
    queryFn: () => api("POST /records/:menu/bulk-count", { params: { menu: list.menu }, body: { search, action } }),
  });
  return { search, count, reached: count.data?.reached ?? 0 };
}

export function SelectionCount({ selection: { search, count } }: { selection: Selection }): ReactNode {
  return (
    <Loaded query={count}>
      {({ found, reached }) => (
        <Paper bg="var(--mantine-color-brand-light)" px="sm" py="xs">
          <Text fw={500}>
            {reached > 0 ? t(search.ids ? "tickedRecords" : "foundRecords", { count: reached }) : t("noRecords")}
          </Text>
          {found > reached && <Text>{t("beyondScope", { count: found - reached })}</Text>}
        </Paper>
      )}
    </Loaded>
  );
}
