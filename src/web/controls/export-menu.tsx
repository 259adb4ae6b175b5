import { Button, Menu } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import type { ReactNode } from "react";
import type { SheetFormat } from "../../model/api/common.ts";
import { saveFile } from "../api/client.ts";
import { useAction } from "../api/hooks.ts";
import { common } from "../text/common.ts";
import { confirmTakingOut } from "./confidential.tsx";
import { notifyProblem } from "./notify.tsx";

interface ExportMenuProps {
  fetchFile(format: SheetFormat): Promise<File>;
  /** For a screen that does not show the export itself, as the audit log does. */
  keepScreen?: boolean;
  /** How many confidential records go into the file. */
  confidential?: number;
}

export function ExportMenu({ fetchFile, keepScreen, confidential }: ExportMenuProps): ReactNode {
  const download = useAction(fetchFile, { onDone: saveFile, onError: notifyProblem, keepScreen });
  return (
    <Menu>
      <Menu.Target>
        <Button variant="default" leftSection={<IconDownload size={16} />} loading={download.isPending}>
          {common("export")}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {(["xlsx", "csv"] as const).map((format) => (
          <Menu.Item
            key={format}
            onClick={async () => (await confirmTakingOut(confidential)) && download.mutate(format)}
          >
            {common(`format.${format}`)}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
