import { TextInput, type TextInputProps } from "@mantine/core";
import { IconSearch } from "@tabler/icons-react";
import type { ReactNode } from "react";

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
      aria-label={label}
      placeholder={label}
      leftSection={<IconSearch size={14} />}
      onChange={({ target }) => onChange(target.value)}
      {...props}
    />
  );
}
