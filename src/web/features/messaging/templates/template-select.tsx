import { Button, Select } from "@mantine/core";
import type { ReactNode } from "react";
import type { Template } from "../../../../model/api/messaging/templates.ts";
import { useGet } from "../../../api/hooks.ts";
import { Link } from "../../../controls/link.tsx";
import { withQuery } from "../../../shell/location.ts";
import { common } from "../../../text/common.ts";
import { t } from "./text.ts";

export function useTemplates(menu: string) {
  const query = useGet("GET /templates", { query: { menu } });
  const all = query.data?.items ?? [];
  return {
    query,
    documents: all.filter(({ kind }) => kind !== "mail"),
    mails: all.filter(({ kind }) => kind === "mail"),
  };
}

export function templateOption({ id, name, kind }: Template): { value: string; label: string } {
  return { value: id, label: kind === "mail" ? name : `${name} (${t(`kind.${kind}`)})` };
}

interface TemplateSelectProps {
  templates: Template[];
  value: Template | undefined;
  onChange(template: Template): void;
}

export function TemplateSelect({ templates, value, onChange }: TemplateSelectProps): ReactNode {
  return (
    <Select
      flex="1 1 200px"
      label={t("template")}
      placeholder={common("none")}
      allowDeselect={false}
      data={templates.map(templateOption)}
      value={value?.id ?? null}
      onChange={(id) => {
        const template = templates.find((each) => each.id === id);
        if (template) onChange(template);
      }}
    />
  );
}

export function ManageLink({ menu, onClick }: { menu: string; onClick(): void }): ReactNode {
  return (
    <Button variant="subtle" component={Link} href={withQuery("/templates", { menu })} onClick={onClick}>
      {t("manage")}
    </Button>
  );
}
