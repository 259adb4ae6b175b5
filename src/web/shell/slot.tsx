import { type ComponentType, type ReactNode, Suspense } from "react";
import { features, type Slots } from "./feature.ts";

type SlotProps<Name extends keyof Slots> = { name: Name; fallback?: ReactNode } & Slots[Name];

/** Draws what the features have put in a slot. Each decides by itself whether it has anything to show. */
export function Slot<Name extends keyof Slots>({ name, fallback, ...props }: SlotProps<Name>): ReactNode {
  const entries = features.flatMap((feature, index) =>
    (feature.slots?.[name] ?? []).map(({ order, component }) => ({
      key: `${index} ${order}`,
      order,
      Content: component as ComponentType<object>,
    })),
  );
  return entries
    .sort((a, b) => a.order - b.order)
    .map(({ key, Content }) => (
      <Suspense key={key} fallback={fallback}>
        <Content {...props} />
      </Suspense>
    ));
}
