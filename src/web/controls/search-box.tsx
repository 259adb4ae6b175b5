import { TextInput, type TextInputProps } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { IconSearch } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";

interface SearchBoxProps extends Omit<TextInputProps, "value" | "onChange" | "label"> {
  label: string;
  value: string;
  onChange(value: string): void;
}

/** Narrows a list as one types. */
export function SearchBox({ label, onChange, ...props }: SearchBoxProps): ReactNode {
  return (
    <TextInput
      type="search"
      maxLength={200}
      aria-label={label}
      placeholder={label}
      leftSection={<IconSearch size={14} />}
      onChange={({ target }) => onChange(target.value)}
      {...props}
    />
  );
}

/** The width of a search box that leads a row of filters. */
export const SEARCH_BOX_WIDTH = { flex: "1 1 200px", maw: { sm: 320 } };

/** For a search that the server makes: it waits for a pause in the typing. */
export function PausingSearchBox({ value, onChange, ...props }: SearchBoxProps): ReactNode {
  // While the box has the focus, what is typed is ahead of the value and must not be overwritten by it.
  const [typed, setTyped] = useState<string>();
  const search = useDebouncedCallback(onChange, 200);
  return (
    <SearchBox
      {...SEARCH_BOX_WIDTH}
      value={typed ?? value}
      onChange={(next) => {
        setTyped(next);
        search(next);
      }}
      onBlur={() => {
        search.flush();
        setTyped(undefined);
      }}
      {...props}
    />
  );
}
