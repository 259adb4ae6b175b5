import { useLocalStorage } from "@mantine/hooks";
import { useMemo } from "react";
import type { Column } from "../../../../controls/fields/columns.ts";
import { useUrlState } from "../../../../shell/location.ts";
import { useSession } from "../../../../shell/session.ts";
import type { OpenMenu } from "../use-menu.ts";
import { defaultColumns, offeredColumns } from "./columns.ts";

interface Columns {
  offered: Column[];
  columns: Column[];
  /** Called without keys, it goes back to the default columns. */
  choose(keys: string[] | undefined): void;
}

/** The columns in the address, or else those that the user last chose in this browser. */
export function useColumns({ key, stored }: OpenMenu): Columns {
  const session = useSession();
  const [url, setUrl] = useUrlState();
  const [kept, keep] = useLocalStorage({
    key: `sekisho-columns ${session.me.id} ${key}`,
    defaultValue: "",
    getInitialValueInEffect: false,
  });
  const wanted = url.columns ?? kept;
  const offered = useMemo(() => offeredColumns(session, key, stored), [session, key, stored]);
  const columns = useMemo(
    () =>
      wanted
        ? wanted.split(",").flatMap((each) => offered.find((column) => column.key === each) ?? [])
        : defaultColumns(offered, stored),
    [offered, stored, wanted],
  );
  const choose = (keys: string[] | undefined): void => {
    const text = keys && (keys.join() || ",");
    keep(text ?? "");
    setUrl({ columns: text });
  };
  return { offered, columns, choose };
}
