import { Group, Text } from "@mantine/core";
import type { ReactNode } from "react";
import { common } from "../text/common.ts";
import logo from "./logo.svg";

export function Brand({ name }: { name?: string }): ReactNode {
  return (
    <Group gap="xs" wrap="nowrap" miw={0}>
      <img src={logo} alt="" width={24} height={24} />
      <Text size="md" fw={600} truncate>
        {name || common("product")}
      </Text>
    </Group>
  );
}
