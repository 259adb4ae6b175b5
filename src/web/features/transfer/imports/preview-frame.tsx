import { Stack } from "@mantine/core";
import { type ReactNode, useEffect, useRef } from "react";

/** Brings a preview into view as its parts arrive, since the form above it leaves it below the fold. */
export function PreviewFrame({ isShown, children }: { isShown: boolean; children: ReactNode }): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (!isShown || !frame.current) return;
    const observer = new ResizeObserver(() => frame.current?.scrollIntoView({ block: "nearest" }));
    observer.observe(frame.current);
    return () => observer.disconnect();
  }, [isShown]);
  return (
    <Stack ref={frame} gap="sm" style={{ scrollMarginBlock: 64 }}>
      {children}
    </Stack>
  );
}
