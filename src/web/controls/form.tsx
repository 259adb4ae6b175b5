import { Alert, Button, Group, PasswordInput, type PasswordInputProps, Stack } from "@mantine/core";
import { useBlocker } from "@tanstack/react-router";
import { type ChangeEvent, type KeyboardEvent, type ReactNode, type SyntheticEvent, useState } from "react";
import { common } from "../text/common.ts";
import { faultAt } from "../text/problem-text.ts";
import { confirm } from "./dialog.tsx";
import classes from "./form.module.css";

/** Enter in an open dropdown picks an option. It must not submit the form before that option is set. */
function takeOnlyOption(event: KeyboardEvent): void {
  const input = event.target as HTMLElement;
  if (!input.matches("input[data-expanded]")) return;
  event.preventDefault();
  const list = document.getElementById(input.getAttribute("aria-controls") ?? "");
  const options = list?.querySelectorAll<HTMLElement>("[data-combobox-option]");
  if (options?.length === 1) options[0]?.click();
}

/**
 * A date or time that is only partly typed has no value at all, so the server would take it for an empty one: a
 * membership that was meant to end would never end.
 */
function findUnfinished(form: HTMLFormElement): HTMLInputElement | undefined {
  return [...form.querySelectorAll("input")].find(({ validity }) => validity.badInput);
}

/** The server checks the input, so that its messages are the only ones. Ctrl+Enter submits from a text area too. */
export function Form({ onSubmit, children }: { onSubmit(): void; children: ReactNode }): ReactNode {
  const [unfinished, setUnfinished] = useState<string>();
  const submit = (event: SyntheticEvent<HTMLFormElement>): void => {
    event.preventDefault();
    event.stopPropagation();
    const input = findUnfinished(event.currentTarget);
    setUnfinished(input && (input.labels?.[0]?.textContent ?? input.ariaLabel ?? ""));
    if (input) input.focus();
    else onSubmit();
  };
  const onKeyDown = (event: KeyboardEvent<HTMLFormElement>): void => {
    if (event.key !== "Enter") return;
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      const form = event.currentTarget;
      // The same key may have just added a tag or picked an option, which the form only has after the next render.
      setTimeout(() => form.querySelector<HTMLButtonElement>("button[type=submit]")?.click());
    } else if (!event.defaultPrevented) takeOnlyOption(event);
  };
  return (
    <form noValidate onSubmit={submit} onKeyDown={onKeyDown}>
      <Stack gap="sm">
        {unfinished !== undefined && (
          <Alert color="red" p="sm">
            {common("unfinished", { label: unfinished })}
          </Alert>
        )}
        {children}
      </Stack>
    </form>
  );
}

interface FormButtonsProps {
  busy: boolean;
  /** By default, "Save". */
  label?: string;
  disabled?: boolean;
  danger?: boolean;
  /** Keeps them in view below a form that is taller than the window. */
  sticky?: boolean;
  onCancel?(): void;
}

export function FormButtons({ busy, label, disabled, danger, sticky, onCancel }: FormButtonsProps): ReactNode {
  return (
    <Group justify="flex-end" gap="xs" mt={4} className={sticky ? classes.sticky : undefined}>
      {onCancel && (
        <Button variant="default" onClick={onCancel}>
          {common("cancel")}
        </Button>
      )}
      <Button type="submit" loading={busy} disabled={disabled} color={danger ? "red" : undefined}>
        {label ?? common("save")}
      </Button>
    </Group>
  );
}

export function PasswordField(props: PasswordInputProps): ReactNode {
  return <PasswordInput visibilityToggleButtonProps={{ "aria-label": common("showPassword") }} {...props} />;
}

type TextKey<Values> = { [Key in keyof Values]: Values[Key] extends string ? Key : never }[keyof Values] & string;

export interface Fields<Values> {
  values: Values;
  set(change: Partial<Values>): void;
  /** The props of a text input, with the fault that the server found in that field. */
  text(
    key: TextKey<Values>,
    error?: unknown,
  ): { value: string; error?: string; onChange(event: ChangeEvent<{ value: string }>): void };
}

export function useFields<Values extends object>(initial: Values): Fields<Values> {
  const [values, setValues] = useState(initial);
  const set = (change: Partial<Values>): void => setValues((current) => ({ ...current, ...change }));
  return {
    values,
    set,
    text: (key, error) => ({
      value: String(values[key]),
      error: faultAt(error, key),
      onChange: (event) => set({ [key]: event.target.value } as Partial<Values>),
    }),
  };
}

export function confirmDiscard(): Promise<boolean> {
  return confirm({
    title: common("unsavedTitle"),
    body: common("unsavedBody"),
    action: common("discard"),
    danger: true,
  });
}

/** Asks before the user leaves the page with unsaved changes. Changing only the query string does not ask. */
export function useLeaveWarning(isDirty: boolean): void {
  useBlocker({
    disabled: !isDirty,
    enableBeforeUnload: isDirty,
    shouldBlockFn: async ({ current, next }) => current.pathname !== next.pathname && !(await confirmDiscard()),
  });
}
