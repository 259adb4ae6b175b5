import { Button, Menu } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { api, type Query, saveFile } from "../api/client.ts";
import { useAction } from "../api/hooks.ts";
import { common } from "../text/common.ts";
import { notifyProblem } from "./notify.tsx";

interface ExportMenuProps {
  /** It takes `format` besides the query. */
  route: string;
  query?: Query;
  /** For a screen that does not show the export itself, as the audit log does. */
  keepScreen?: boolean;
}

export function ExportMenu({ route, query, keepScreen }: ExportMenuProps): ReactNode {
  const download = useAction((format: string) => api.file(route, { query: { ...query, format } }), {
    onDone: saveFile,
    onError: notifyProblem,
    keepScreen,
  });
  return (
    <Menu>
      <Menu.Target>
        <Button variant="default" leftSection={<IconDownload size={16} />} loading={download.isPending}>
          {common("export")}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {(["xlsx", "csv"] as const).map((format) => (
          <Menu.Item key={format} onClick={() => download.mutate(format)}>
            {common(`format.${format}`)}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
