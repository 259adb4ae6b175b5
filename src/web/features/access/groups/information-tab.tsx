import { Alert, Stack, Textarea, TextInput } from "@mantine/core";
import { IconUsers } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { USERS_GROUP } from "../../../../model/permissions.ts";
import { faultAt } from "../../../text/problem-text.ts";
import { t } from "./text.ts";
import type { Editing } from "./use-draft.ts";

export const TEXT_FIELDS = ["name", "description"] as const;

export function InformationTab({
  editing: { base, draft, change },
  error,
}: {
  editing: Editing;
  error: unknown;
}): ReactNode {
  const field = (key: (typeof TEXT_FIELDS)[number]) => ({
    value: draft[key],
    error: faultAt(error, key),
    onChange: ({ target }: { target: { value: string } }) => change({ [key]: target.value }),
  });
  return (
    <Stack p="md" gap="sm" maw={560}>
      <TextInput label={t("name")} required autoFocus={!base} {...field("name")} />
      <Textarea label={t("description")} description={t("descriptionHint")} rows={4} {...field("description")} />
      {base?.id === USERS_GROUP && (
        <Alert color="gray" p="sm" role="note" icon={<IconUsers size={16} />}>
          {t("usersGroupHint")}
        </Alert>
      )}
    </Stack>
  );
}
