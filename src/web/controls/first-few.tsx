import { Button } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { common } from "../text/common.ts";

/** The start of a long list that is already loaded, and the button that shows more of it while there is more. */
export function useFirstFew<Item>(items: Item[], first: number): [shown: Item[], more: ReactNode] {
  const [limit, setLimit] = useState(first);
  const more = items.length > limit && (
    <Button variant="subtle" fullWidth onClick={() => setLimit(limit + 4 * first)}>
      {common("showMore")}
    </Button>
  );
  return [items.slice(0, limit), more];
}
