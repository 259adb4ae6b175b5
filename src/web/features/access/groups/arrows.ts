import type { KeyboardEvent } from "react";

/** Where an arrow, Page, Home or End key leads in a list. Nowhere, for any other key. */
export function stepOf(key: string, from: number, count: number): number | undefined {
  const steps: Record<string, number> = {
    ArrowDown: 1,
    ArrowUp: -1,
    PageDown: 10,
    PageUp: -10,
    End: count,
    Home: -count,
  };
  const step = steps[key];
  return step === undefined ? undefined : Math.max(0, Math.min(count - 1, from + step));
}

/** Moves the focus among the elements that match, and gives the one that it reached. */
export function moveFocus(event: KeyboardEvent<HTMLElement>, selector: string): HTMLElement | undefined {
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>(selector)];
  const next = stops[stepOf(event.key, stops.indexOf(event.target as HTMLElement), stops.length) ?? -1];
  if (next) event.preventDefault();
  next?.focus();
  return next;
}
