import { Button, Combobox, Group, Text, useCombobox } from "@mantine/core";
import { IconBraces } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";
import { matchesQuery } from "../../model/folding.ts";
import { offeredTags, writeTag } from "../../model/tags.ts";
import { useSession } from "../shell/session.ts";
import { common } from "../text/common.ts";
import { named } from "../text/define.ts";
import { t } from "./tag-menu-text.ts";

interface TagMenuProps {
  menu: string;
  /** Given the whole tag, braces included. */
  onPick(tag: string): void;
  /** Only a document can show the company's logo. */
  withLogo?: boolean;
}

/** A button that offers the field tags of a menu and of the records that it links to. */
export function TagMenu({ menu, onPick, withLogo }: TagMenuProps): ReactNode {
  const { catalog } = useSession();
  const [query, setQuery] = useState("");
  const combobox = useCombobox({
    onDropdownOpen: () => combobox.focusSearchInput(),
    onDropdownClose: () => setQuery(""),
  });
  const groups = offeredTags(catalog, menu)
    .map((group) => ({
      heading: named(group.label),
      tags: group.tags.filter(
        ({ name, label }) =>
          (withLogo || name !== "company.logo") && matchesQuery(`${named(group.label)} ${named(label)} ${name}`, query),
      ),
    }))
    .filter(({ tags }) => tags.length > 0);
  const pick = (name: string): void => {
    combobox.closeDropdown();
    onPick(writeTag(name));
  };
  return (
    <Combobox store={combobox} width={340} position="bottom-end" keepMounted={false} onOptionSubmit={pick}>
      <Combobox.Target targetType="button" withAriaAttributes={false}>
        <Button
          variant="default"
          size="xs"
          leftSection={<IconBraces size={14} aria-hidden />}
          onClick={() => combobox.toggleDropdown()}
        >
          {t("insertField")}
        </Button>
      </Combobox.Target>
      <Combobox.Dropdown>
        <Combobox.Search
          aria-label={t("findField")}
          placeholder={t("findField")}
          value={query}
          onChange={(event) => {
            setQuery(event.target.value);
            setTimeout(combobox.selectFirstOption);
          }}
        />
        <Combobox.Options aria-label={t("insertField")} mah={280} tabIndex={0} style={{ overflowY: "auto" }}>
          {groups.map(({ heading, tags }) => (
            <Combobox.Group key={tags[0]?.name} label={heading}>
              {tags.map(({ name, label }) => (
                <Combobox.Option key={name} value={name}>
                  <Group justify="space-between" gap="xs" wrap="nowrap">
                    <Text span inherit flex="none">
                      {named(label)}
                    </Text>
                    <Text span fz="xs" ff="monospace" truncate="end">
                      {name}
                    </Text>
                  </Group>
                </Combobox.Option>
              ))}
            </Combobox.Group>
          ))}
        </Combobox.Options>
        {groups.length === 0 && <Combobox.Empty>{common("nothingFound")}</Combobox.Empty>}
      </Combobox.Dropdown>
    </Combobox>
  );
}
