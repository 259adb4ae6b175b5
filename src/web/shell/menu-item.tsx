import { type ComponentType, lazy, type ReactNode, useState } from "react";

const waiting: (() => Promise<unknown>)[] = [];

/** Like `lazy`, for an item of a menu. It is preloaded, since a late item would shift the others under the pointer. */
export function menuItem<Props extends object>(
  load: () => Promise<{ default: ComponentType<Props> }>,
): ComponentType<Props> {
  let latest = lazy(load) as ComponentType<Props>;
  waiting.push(async () => {
    latest = (await load()).default;
  });
  return function Item(props: Props): ReactNode {
    const [Content] = useState(() => latest);
    return <Content {...props} />;
  };
}

/** An item that fails to load here is asked for again when its menu opens. */
export function loadMenuItems(): void {
  void Promise.allSettled(waiting.splice(0).map((load) => load()));
}
