import { type RefObject, useEffect, useRef } from "react";

/** Brings an element into view whenever there is a new outcome, which a long form would leave below the fold. */
export function useReveal(outcome: unknown): RefObject<HTMLDivElement | null> {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (outcome) element.current?.scrollIntoView({ block: "center" });
  }, [outcome]);
  return element;
}
