import { Select, type SelectProps } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { type ReactNode, useState } from "react";
import type { Link } from "../../model/api/records/records.ts";
import { findMenu } from "../../model/catalog.ts";
import type { Filter } from "../../model/filters.ts";
import { problemOf } from "../api/client.ts";
import { useGet } from "../api/hooks.ts";
import { useSession } from "../shell/session.ts";
import { common } from "../text/common.ts";
import { named } from "../text/define.ts";
import { problemText } from "../text/problem-text.ts";
import { markedTitleOf, titleOf } from "./record-link.tsx";

const CHOICES = 20;

interface RecordPickerProps extends Omit<SelectProps, "data" | "value" | "onChange"> {
  /** Without it, any record. */
  menu?: string;
  /** Narrows what is offered before anything is typed. */
  likely?: Filter[];
  value: string | null;
  onChange(id: string | null): void;
}

/** The name of a record, or that it is restricted or deleted. */
export function useRecordName(id: string | null): Link | undefined {
  const { data } = useGet("GET /record-names", { query: { ids: id === null ? [] : [id] } }, { enabled: id !== null });
  if (id === null || !data) return undefined;
  return data.items[0] ?? { restricted: true, ...(data.deleted && { deleted: true }) };
}

export function linkText(link: Link | undefined): string {
  if (!link) return "";
  return "restricted" in link ? common(link.deleted ? "deletedLink" : "restricted") : titleOf(link);
}

export function RecordPicker({ menu, likely, value, onChange, ...props }: RecordPickerProps): ReactNode {
  const { catalog } = useSession();
  const [isOpen, setOpen] = useState(false);
  const [typed, setTyped] = useState("");
  const [picked, setPicked] = useState<{ value: string; label: string }>();
  const known = picked?.value === value ? picked.label : undefined;
  const loaded = useRecordName(known === undefined ? value : null);
  const shown = known ?? (loaded && "id" in loaded ? markedTitleOf(loaded) : linkText(loaded));
  const [q] = useDebouncedValue(typed === shown ? "" : typed.slice(0, 200), 200);
  const filters = q ? undefined : likely;
  const inMenu = useGet(
    "GET /records/:menu",
    { params: { menu: menu ?? "" }, query: { q, limit: CHOICES, filters } },
    { enabled: isOpen && Boolean(menu), keepPrevious: true },
  );
  const everywhere = useGet(
    "GET /search",
    { query: { q } },
    { enabled: isOpen && !menu && q !== "", keepPrevious: true },
  );
  const { data, error, isFetching } = menu ? inMenu : everywhere;

  const choices = (data?.items ?? []).map((record) => {
    const kind = menu ? undefined : findMenu(catalog, record.menu);
    const title = markedTitleOf(record);
    return { value: record.id, label: kind ? `${named(kind.label)}: ${title}` : title };
  });
  const current = value === null ? [] : [{ value, label: shown }];
  const beforeTyping = menu && !filters?.length ? "nothingToPick" : "typeToSearch";
  const nothing = q ? "nothingFound" : beforeTyping;
  const hint = common(isFetching ? "loading" : nothing);
  return (
    <Select
      searchable
      clearable
      allowDeselect={false}
      // A failed save moves the focus here, and an open dropdown would then cover the error message.
      openOnFocus={false}
      placeholder={common("typeToSearch")}
      data={[...current, ...choices.filter((choice) => choice.value !== value)]}
      filter={({ options }) =>
        q
          ? options.filter((option) => choices.some((each) => "value" in option && each.value === option.value))
          : options
      }
      nothingFoundMessage={error ? problemText(problemOf(error), catalog) : hint}
      value={value}
      searchValue={isOpen ? typed : shown}
      onSearchChange={setTyped}
      onDropdownOpen={() => setOpen(true)}
      onDropdownClose={() => setOpen(false)}
      onChange={(id, option) => {
        setPicked(option ?? undefined);
        onChange(id);
      }}
      {...props}
    />
  );
}
