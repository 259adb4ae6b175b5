import { defaultRangeExtractor, type Range, useVirtualizer } from "@tanstack/react-virtual";
import { type ComponentProps, type CSSProperties, type ReactNode, useCallback, useEffect, useRef } from "react";

interface VirtualListProps<Item> extends Omit<ComponentProps<"div">, "children"> {
  items: readonly Item[];
  rowHeight: number;
  /** The row to bring into view. It stays drawn, for a screen reader, when the list is scrolled away from it. */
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
    rangeExtractor: useCallback(
      (range: Range) =>
        [...new Set([...defaultRangeExtractor(range), active ?? range.startIndex])].sort((a, b) => a - b),
      [active],
    ),
  });
  useEffect(() => {
    if (active !== undefined) rows.scrollToIndex(active);
  }, [active, rows]);
  return (
    <div ref={frame} {...props} style={{ overflowY: "auto", ...props.style }}>
      <div role="none" style={{ position: "relative", height: rows.getTotalSize() }}>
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
