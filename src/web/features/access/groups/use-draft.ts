import { useMemo, useState } from "react";
import type { Group } from "../../../../model/api/access/groups.ts";
import type { Entry } from "./directory.tsx";
import { BLANK, changedRows, changedTabs, type Draft, draftOf, rebaseDraft } from "./draft.ts";

export interface Editing {
  /** The saved version that the draft was made from. A new group has none. */
  base?: Group;
  draft: Draft;
  /** Ticked under User selection but not added yet. They count as an unsaved change, and Save adds them. */
  ticked: ReadonlySet<Entry>;
  setTicked(ticked: ReadonlySet<Entry>): void;
  changed: ReturnType<typeof changedTabs>;
  isDirty: boolean;
  /** Someone else has saved a newer version while there were changes here. */
  isStale: boolean;
  change(part: Partial<Draft>): void;
  /** Drops the changes, and goes on from this version. */
  reset(to: Group): void;
  /** Keeps the changes, and goes on from this version. */
  rebase(onto: Group): void;
}

/** Retiring a menu or bringing it back changes a group's boxes, but not its version. */
function isNewer(saved: Group, base: Group): boolean {
  return saved.version === base.version ? changedRows(saved, base).length > 0 : saved.version > base.version;
}

/** `saved` is the latest that the server has given. It replaces the draft only while nothing would be lost. */
export function useDraft(start: Draft, saved?: Group): Editing {
  const [{ base, draft }, setState] = useState({ base: saved, draft: start });
  const [ticked, setTicked] = useState<ReadonlySet<Entry>>(new Set());
  const changed = useMemo(() => {
    const tabs = changedTabs(base ?? BLANK, draft);
    return { ...tabs, members: tabs.members || ticked.size > 0 };
  }, [base, draft, ticked]);
  const isDirty = Object.values(changed).includes(true);
  const isBehind = saved !== undefined && base !== undefined && isNewer(saved, base);
  const reset = (to: Group): void => {
    setState({ base: to, draft: draftOf(to) });
    setTicked(new Set());
  };
  if (isBehind && !isDirty) reset(saved);
  return {
    base,
    draft,
    ticked,
    setTicked,
    changed,
    isDirty,
    isStale: isBehind && isDirty,
    change: (part) => setState((state) => ({ ...state, draft: { ...state.draft, ...part } })),
    reset,
    rebase: (onto) => setState({ base: onto, draft: rebaseDraft(base ?? BLANK, draft, onto) }),
  };
}

export interface TabProps extends Pick<Editing, "draft" | "change"> {
  base: Draft;
}
