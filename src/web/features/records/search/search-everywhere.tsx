import { Combobox, Group, Kbd, Loader, Text, TextInput, useCombobox } from "@mantine/core";
import { useDebouncedValue, useHotkeys } from "@mantine/hooks";
import { IconSearch } from "@tabler/icons-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import type { Collection } from "../../../../model/api/common.ts";
import type { RecordView } from "../../../../model/api/records/records.ts";
import { recordMenus } from "../../../../model/catalog.ts";
import { problemOf } from "../../../api/client.ts";
import { useGet } from "../../../api/hooks.ts";
import { ConfidentialMark } from "../../../controls/confidential.tsx";
import { MenuIcon } from "../../../controls/menu-icon.tsx";
import { leadingName, titleOf } from "../../../controls/record-link.tsx";
import { recordPath, useGo, withQuery } from "../../../shell/location.ts";
import { useSession } from "../../../shell/session.ts";
import { common } from "../../../text/common.ts";
import { named } from "../../../text/define.ts";
import { problemText } from "../../../text/problem-text.ts";
import { t } from "./text.ts";

const SHORTCUT = "/";

type Found = Collection<RecordView> & { more: string[] };

/** Something to tell two records of the same name apart. */
function hintOf({ title, links, values }: RecordView): string {
  const linked = Object.values(links).flatMap((link) => ("title" in link && link.title ? [link.title] : []));
  return linked.find((name) => !title?.includes(leadingName(name))) ?? String(values.email ?? values.address ?? "");
}

function Results({ found, q }: { found: Found; q: string }): ReactNode {
  return recordMenus(useSession().catalog).map(({ key, label }) => {
    const records = found.items.filter(({ menu }) => menu === key);
    return (
      records.length > 0 && (
        <Combobox.Group key={key} label={named(label)}>
          {records.map((record) => (
            <Combobox.Option key={record.id} value={recordPath(record)}>
              <Group gap="xs" wrap="nowrap">
                <MenuIcon menu={key} />
                <Text truncate>
                  <ConfidentialMark record={record} />
                  {titleOf(record)}
                </Text>
                <Text size="xs" truncate flex={1} ta="right" opacity={0.85}>
                  {hintOf(record)}
                </Text>
              </Group>
            </Combobox.Option>
          ))}
          {found.more.includes(key) && (
            <Combobox.Option value={withQuery(`/records/${key}`, { q })} pl={34}>
              {t("allIn", { menu: named(label) })}
            </Combobox.Option>
          )}
        </Combobox.Group>
      )
    );
  });
}

export default function SearchEverywhere(): ReactNode {
  const go = useGo();
  const input = useRef<HTMLInputElement>(null);
  const combobox = useCombobox();
  const [typed, setTyped] = useState("");
  const [q] = useDebouncedValue(typed.trim(), 200);
  const { data, error, isFetching } = useGet(
    "GET /search",
    { query: { q } },
    { enabled: q !== "", keepPrevious: true },
  );
  const focus = (): void => input.current?.select();
  useHotkeys([
    [SHORTCUT, focus],
    ["mod+K", focus],
  ]);
  const { selectFirstOption } = combobox;
  useEffect(() => {
    if (data) selectFirstOption();
  }, [data, selectFirstOption]);

  const open = (href: string): void => {
    setTyped("");
    input.current?.blur();
    void go(href);
  };
  const nothing = error ? problemText(problemOf(error)) : common("nothingFound");
  return (
    <Combobox
      store={combobox}
      onOptionSubmit={open}
      shadow="md"
      keepMounted={false}
      width="min(480px, 96vw)"
      position="bottom-start"
    >
      <Combobox.Target withExpandedAttribute>
        <TextInput
          ref={input}
          flex={1}
          maw={480}
          mr="auto"
          variant="filled"
          maxLength={200}
          aria-label={t("label")}
          placeholder={t("label")}
          leftSection={isFetching ? <Loader size={14} /> : <IconSearch size={16} />}
          rightSection={
            <Kbd size="xs" visibleFrom="sm" aria-hidden>
              {SHORTCUT}
            </Kbd>
          }
          value={typed}
          onChange={({ target }) => {
            setTyped(target.value);
            if (target.value.trim()) combobox.openDropdown();
            else combobox.closeDropdown();
          }}
          onFocus={() => q && combobox.openDropdown()}
          onBlur={() => combobox.closeDropdown()}
        />
      </Combobox.Target>
      <Combobox.Dropdown>
        <Combobox.Options aria-label={t("label")} mah="70dvh" style={{ overflowY: "auto" }}>
          {data?.items.length && !error ? (
            <Results found={data} q={q} />
          ) : (
            <Combobox.Empty>{data || error ? nothing : common("loading")}</Combobox.Empty>
          )}
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}
