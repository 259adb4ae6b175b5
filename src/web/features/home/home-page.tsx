import type { ReactNode } from "react";
import { Page } from "../../controls/page.tsx";
import { Slot } from "../../shell/slot.tsx";
import { common } from "../../text/common.ts";

export default function HomePage(): ReactNode {
  return (
    <Page title={common("home")} width="reading">
      <Slot name="home" />
    </Page>
  );
}
