import type { ComponentProps, MouseEvent, ReactNode } from "react";
import { useGo } from "../shell/location.ts";

/** A link within the app, or out of it in a new tab. Mantine's controls take it as `component={Link}`. */
export function Link({ href, onClick, ...props }: ComponentProps<"a"> & { href: string }): ReactNode {
  const go = useGo();
  if (!href.startsWith("/") || href.startsWith("/api/")) {
    return <a href={href} target="_blank" rel="noreferrer" onClick={onClick} {...props} />;
  }
  const follow = (event: MouseEvent<HTMLAnchorElement>): void => {
    onClick?.(event);
    if (event.defaultPrevented || event.metaKey || event.ctrlKey || event.shiftKey || event.altKey) return;
    event.preventDefault();
    void go(href);
  };
  return <a href={href} onClick={follow} {...props} />;
}
