import { Anchor } from "@mantine/core";
import type { ReactNode } from "react";
import { telLink } from "../../../../../model/phones.ts";
import { useSession } from "../../../../shell/session.ts";

export default function PhoneLink({ number, children }: { number: string; children: ReactNode }): ReactNode {
  const href = telLink(number, useSession().company.phoneRegion);
  return href ? <Anchor href={href}>{children}</Anchor> : children;
}
