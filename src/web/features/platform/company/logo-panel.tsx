import { Button, Image, Stack } from "@mantine/core";
import type { ReactNode } from "react";
import { api, apiUrl } from "../../../api/client.ts";
import { useAction } from "../../../api/hooks.ts";
import { ChooseFiles } from "../../../controls/choose-files.tsx";
import { Panel } from "../../../controls/page.tsx";
import { ProblemAlert } from "../../../controls/states.tsx";
import { withQuery } from "../../../shell/location.ts";
import { t } from "./text.ts";

/** `logo` changes with the picture, which makes the browser fetch it again. */
export function LogoPanel({ logo }: { logo: string | null }): ReactNode {
  const save = useAction((file: File | null) =>
    file ? api("PUT /settings/company/logo", { body: file }) : api("DELETE /settings/company/logo"),
  );
  const actions = (
    <>
      {logo && (
        <Button variant="default" onClick={() => save.mutate(null)}>
          {t("removeLogo")}
        </Button>
      )}
      <ChooseFiles
        accept="image/png,image/jpeg"
        loading={save.isPending}
        onChoose={([file]) => file && save.mutate(file)}
      >
        {t("chooseLogo")}
      </ChooseFiles>
    </>
  );
  return (
    <Panel title={t("logo")} description={t("logoHint")} actions={actions}>
      {(logo !== null || save.isError) && (
        <Stack gap="sm">
          <ProblemAlert error={save.error} />
          {/* On white, as it is on paper. */}
          {logo && (
            <Image
              src={withQuery(apiUrl("GET /settings/company/logo"), { v: logo })}
              alt={t("logo")}
              w={240}
              h={96}
              p="xs"
              fit="scale-down"
              bg="white"
              radius="sm"
              bd="var(--border)"
            />
          )}
        </Stack>
      )}
    </Panel>
  );
}
