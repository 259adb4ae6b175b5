import { Button } from "@mantine/core";
import type { ReactNode } from "react";
import { findMenu } from "../../../../model/catalog.ts";
import { Link } from "../../../controls/link.tsx";
import { Panel } from "../../../controls/page.tsx";
import { useSession } from "../../../shell/session.ts";
import { named } from "../../../text/define.ts";
import { t } from "./text.ts";
import { type ChosenFile, passFileTo } from "./use-file.ts";

/** An agency's one sheet of candidates is two menus here, so the first import leads on to the second. */
export function ResumesNext({ chosen }: { chosen: ChosenFile }): ReactNode {
  const { catalog, may } = useSession();
  const resume = findMenu(catalog, "resume");
  if (!resume || !may(resume.key, "import")) return null;
  const words = { menu: named(resume.label) };
  const page = "/records/resume/import";
  const next = (
    <Button component={Link} href={page} onClick={() => passFileTo(page, chosen)} variant="default">
      {t("title.import", words)}
    </Button>
  );
  return <Panel title={t("nextStep")} description={t("resumesNext", words)} actions={next} />;
}
