import { Alert } from "@mantine/core";
import { IconShieldLock } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { Slots } from "../../../shell/feature.ts";
import { t } from "./text.ts";

export default function ConfidentialNotice({ record }: Slots["recordNotice"]): ReactNode {
  if (!record.inConfidence) return null;
  return (
    <Alert color="red" role="note" px="sm" py="xs" icon={<IconShieldLock size={18} />}>
      {t(record.confidential ? "isConfidential" : "isUnderConfidential")}
    </Alert>
  );
}
