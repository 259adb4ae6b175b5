import { Button } from "@mantine/core";
import { IconUserShare } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { SHARE } from "../../../../model/actions.ts";
import type { Slots } from "../../../shell/feature.ts";
import { openAccessDialog } from "./access-item.tsx";
import { t } from "./text.ts";

export default function ShareButton({ record }: Slots["recordButton"]): ReactNode {
  if (!record.can.includes(SHARE)) return null;
  return (
    <Button variant="default" leftSection={<IconUserShare size={16} />} onClick={() => openAccessDialog(record)}>
      {t("share")}
    </Button>
  );
}
