import type { ComboboxItem, OptionsFilter } from "@mantine/core";
import { matchesQuery } from "../../model/folding.ts";

/** Like `filterByName`, for a list that people also scroll through and that therefore must not be cut short. */
export const filterAllByName: OptionsFilter = ({ options, search }) =>
  (options as ComboboxItem[]).filter(({ label }) => matchesQuery(label, search));
