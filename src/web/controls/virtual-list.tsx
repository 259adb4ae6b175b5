import { useVirtualizer } from "@tanstack/react-virtual";
import { type ComponentProps, type CSSProperties, type ReactNode, useEffect, useRef } from "react";

interface VirtualListProps<Item> extends Omit<ComponentProps<"div">, "children"> {
  items: readonly Item[];
  rowHeight: number;
  /** The row to keep in view. */
  active?: number;
  /** Draws a row, which must take `style` and a key. */
  children(item: Item, index: number, style: CSSProperties): ReactNode;
}

/** Draws only the rows that are in view, so that thousands cost no more than twenty. It needs a height. */
export function VirtualList<Item>({ items, rowHeight, active, children, ...props }: VirtualListProps<Item>): ReactNode {
  const frame = useRef<HTMLDivElement>(null);
  const rows = useVirtualizer({
    count: items.length,
    getScrollElement: () => frame.current,
    estimateSize: () => rowHeight,
    overscan: 8,
  });
  useEffect(() => {
    if (active !== undefined) rows.scrollToIndex(active);
  }, [active, rows]);
  return (
    <div ref={frame} {...props} style={{ overflowY: "auto", ...props.style }}>
      <div style={{ position: "relative", height: rows.getTotalSize() }}>
        {rows.getVirtualItems().map(({ index, start }) =>
          children(items[index] as Item, index, {
            position: "absolute",
            top: start,
            insetInline: 0,
            height: rowHeight,
          }),
        )}
      </div>
    </div>
  );
}
