import { Button, Center } from "@mantine/core";
import type { ReactNode } from "react";
import { common } from "../text/common.ts";

/** Loads the next page of a `usePages` query, while there is one. */
export function ShowMore({
  query,
}: {
  query: { hasNextPage: boolean; isFetchingNextPage: boolean; fetchNextPage(): unknown };
}): ReactNode {
  if (!query.hasNextPage) return null;
  return (
    <Center py="xs">
      <Button variant="default" loading={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
        {common("showMore")}
      </Button>
    </Center>
  );
}
