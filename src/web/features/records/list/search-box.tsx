import { TextInput } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { IconSearch } from "@tabler/icons-react";
import { type ReactNode, useState } from "react";

interface SearchBoxProps {
  label: string;
  value: string;
  onSearch(q: string): void;
}

export function SearchBox({ label, value, onSearch }: SearchBoxProps): ReactNode {
  // While the box has the focus, what is typed is ahead of the address and must not be overwritten by it.
  const [typed, setTyped] = useState<string>();
  const search = useDebouncedCallback(onSearch, 200);
  return (
    <TextInput
      type="search"
      flex="1 1 200px"
      maw={{ sm: 320 }}
      maxLength={200}
      aria-label={label}
      placeholder={label}
      leftSection={<IconSearch size={16} />}
      value={typed ?? value}
      onChange={({ target }) => {
        setTyped(target.value);
        search(target.value);
      }}
      onBlur={() => {
        search.flush();
        setTyped(undefined);
      }}
    />
  );
}
