import { Menu } from "@mantine/core";
import { IconArrowMerge, IconCopy } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { openDialog } from "../../../controls/dialog.tsx";
import { Link } from "../../../controls/link.tsx";
import type { ListState } from "../../../shell/feature.ts";
import { useSession } from "../../../shell/session.ts";
import { MergeDialog } from "./merge-dialog.tsx";
import { t } from "./text.ts";

export default function MenuItems({ menu, ticked, clearTicks }: ListState): ReactNode {
  if (!useSession().may(menu, "merge")) return null;
  return (
    <>
      <Menu.Item component={Link} href={`/records/${menu}/duplicates`} leftSection={<IconCopy size={16} />}>
        {t("review")}
      </Menu.Item>
      <Menu.Item
        disabled={ticked.length !== 2}
        leftSection={<IconArrowMerge size={16} />}
        onClick={() =>
          openDialog((close) => <MergeDialog menu={menu} ids={ticked} onMerged={clearTicks} onClose={close} />)
        }
      >
        {t("mergeTicked")}
      </Menu.Item>
    </>
  );
}
