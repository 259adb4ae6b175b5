import { Button, FileButton, Image, Stack } from "@mantine/core";
import { type ReactNode, useRef } from "react";
import { api, apiUrl } from "../../api/client.ts";
import { useAction } from "../../api/hooks.ts";
import { Panel } from "../../controls/page.tsx";
import { ProblemAlert } from "../../controls/states.tsx";
import { t } from "./text.ts";

const ROUTE = "/settings/company/logo";

/** `logo` changes with the picture, which makes the browser fetch it again. */
export function LogoPanel({ logo }: { logo: string | null }): ReactNode {
  const forgetFile = useRef<() => void>(null);
  const save = useAction((file: File | null) =>
    (file ? api.put(ROUTE, file) : api.delete(ROUTE)).finally(() => forgetFile.current?.()),
  );
  const actions = (
    <>
      {logo && (
        <Button variant="default" onClick={() => save.mutate(null)}>
          {t("removeLogo")}
        </Button>
      )}
      <FileButton accept="image/png,image/jpeg" resetRef={forgetFile} onChange={(file) => file && save.mutate(file)}>
        {(props) => (
          <Button variant="default" loading={save.isPending} {...props}>
            {t("chooseLogo")}
          </Button>
        )}
      </FileButton>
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
              src={apiUrl(ROUTE, { v: logo })}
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
