import { Text, TextInput, type TextInputProps } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { instantOf, isCalendarDate, wallClock } from "../../../model/time.ts";
import { useSession } from "../../shell/session.ts";
import { shownAmount, shownNumber, typedAmount, typedNumber } from "./typed-number.ts";

interface TypedInputProps extends Omit<TextInputProps, "value" | "onChange"> {
  value: string | null;
  onChange(value: string | null): void;
}

/** Keeps the digits as text, since a float would round money. */
export function DecimalInput({
  value,
  onChange,
  currency,
  ...props
}: TypedInputProps & { currency?: string }): ReactNode {
  const [typed, setTyped] = useState<string>();
  const shown = currency ? shownAmount(value ?? "", currency) : shownNumber(value ?? "");
  return (
    <TextInput
      inputMode="decimal"
      value={typed ?? shown}
      onChange={({ target }) => {
        setTyped(target.value);
        onChange((currency ? typedAmount(target.value, currency) : typedNumber(target.value)) || null);
      }}
      onBlur={() => setTyped(undefined)}
      {...props}
    />
  );
}

export function MoneyInput(props: TypedInputProps): ReactNode {
  const { currency } = useSession().company;
  const unit = (
    <Text size="xs" c="dimmed">
      {currency}
    </Text>
  );
  return (
    <DecimalInput
      currency={currency}
      rightSection={unit}
      rightSectionWidth={44}
      rightSectionPointerEvents="none"
      {...props}
    />
  );
}

export function DateInput({ value, onChange, ...props }: TypedInputProps): ReactNode {
  return (
    <TextInput
      type="date"
      max="9999-12-31"
      value={value ?? ""}
      onChange={({ target }) => onChange(target.value || null)}
      {...props}
    />
  );
}

/** An instant, shown and typed by the company's clock. */
export function TimeInput({ value, onChange, ...props }: TypedInputProps): ReactNode {
  const { timeZone } = useSession().company;
  // While a year is being typed it is no real one, and passes through as it is.
  const isInstant = value !== null && /(Z|[+-]\d\d:\d\d)$/.test(value);
  return (
    <TextInput
      type="datetime-local"
      max="9998-12-31T23:59"
      value={isInstant ? wallClock(value, timeZone).slice(0, 16) : (value ?? "")}
      onChange={({ target }) =>
        onChange(
          isCalendarDate(target.value.slice(0, 10))
            ? instantOf(target.value, timeZone).toISOString()
            : target.value || null,
        )
      }
      {...props}
    />
  );
}
