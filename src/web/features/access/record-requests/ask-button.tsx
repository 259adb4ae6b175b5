import { Button } from "@mantine/core";
import { IconHandStop } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Slots } from "../../../shell/feature.ts";
import { useSession } from "../../../shell/session.ts";
import { canAskFor, openAskDialog } from "./ask-item.tsx";
import { t } from "./text.ts";

export default function AskButton({ record }: Slots["recordButton"]): ReactNode {
  if (!canAskFor(useSession(), record)) return null;
  return (
    <Button variant="default" leftSection={<IconHandStop size={16} />} onClick={() => openAskDialog(record)}>
      {t(record.can.includes("detail") ? "askToEdit" : "ask")}
    </Button>
  );
}
