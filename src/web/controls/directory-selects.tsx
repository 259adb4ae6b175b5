import {
  type ComboboxItem,
  MultiSelect,
  type MultiSelectProps,
  type OptionsFilter,
  Select,
  type SelectProps,
} from "@mantine/core";
import { type ReactNode, useMemo } from "react";
import { type Session, useSession } from "../shell/session.ts";
import { common } from "../text/common.ts";
import { filterAllByName } from "./filter-all.ts";

const MAX_SHOWN = 50;

/** Finds names as people type them, and draws few enough to stay quick among thousands. */
export const filterByName: OptionsFilter = (input) => filterAllByName(input).slice(0, MAX_SHOWN);

/** Active users first. */
export function userChoices({ users, userName }: Session): ComboboxItem[] {
  return [...users.values()]
    .sort((a, b) => Number(b.active) - Number(a.active))
    .map(({ id, active }) => ({
      value: id,
      label: active ? userName(id) : common("inactiveName", { name: userName(id) }),
    }));
}

/** The active people other than the user. */
export function colleagueChoices({ me, users }: Session): ComboboxItem[] {
  return [...users.values()]
    .filter(({ id, kind, active }) => active && kind === "person" && id !== me.id)
    .map(({ id, name }) => ({ value: id, label: name }));
}

export function departmentChoices({ departments, departmentPath }: Session): ComboboxItem[] {
  return [...departments.keys()]
    .map((id) => ({ value: id, label: departmentPath(id) }))
    .sort((a, b) => a.label.localeCompare(b.label));
}

export function UserSelect(props: Omit<SelectProps, "data">): ReactNode {
  const session = useSession();
  const data = useMemo(() => userChoices(session), [session]);
  return <Select searchable filter={filterByName} data={data} {...props} />;
}

export function DepartmentSelect(props: Omit<SelectProps, "data">): ReactNode {
  return <Select searchable filter={filterByName} data={departmentChoices(useSession())} {...props} />;
}

export function DepartmentsSelect(props: Omit<MultiSelectProps, "data">): ReactNode {
  return <MultiSelect searchable filter={filterByName} data={departmentChoices(useSession())} {...props} />;
}
