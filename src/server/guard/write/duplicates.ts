import type { Field } from "../../../model/catalog.ts";
import type { Context } from "../../core/context.ts";
import { type Key, keysOf, type Rule, rulesOf } from "../../core/duplicate-rules.ts";
import { Problem } from "../../core/problem.ts";
import { addKeys, claimKeys, type Keyed, removeKeys } from "../duplicates/keys.ts";
import { comparableKeys, isKeySeen, loadMatcher, type Matches, nameMatches } from "../duplicates/matches.ts";
import { covers } from "../reach.ts";
import type { Rights } from "../rights.ts";
import type { Draft } from "./draft.ts";

/** In seconds, for a value that another transaction is saving: a person is told soon, and a task can wait. */
export const WAIT = { single: 3, batch: 20 };

export class DuplicateProblem extends Problem {
  readonly found: Matches;

  constructor(found: Matches) {
    const fields = found.matches[0]?.fields.join(", ");
    const detail = fields ? `A record with the same ${fields} already exists.` : "A matching record already exists.";
    super(409, "duplicate", detail, { ...found });
    this.found = found;
    if (found.hidden) this.audited({ action: "record.duplicate", reason: "hidden-duplicate" });
  }

  /** For an answer, which unlike a task's result may hold the titles of the matches. */
  async named(context: Context): Promise<this> {
    Object.assign(this.members, await nameMatches(context, this.found));
    return this;
  }
}

/** Gives a draft the keys that `storeKeys` will store, unless it leaves the compared fields alone. */
export function workOutKeys(rules: Rule[], draft: Draft): void {
  const isChanged = ({ key }: Field): boolean => key in draft.changes;
  if (rules.some(({ parts }) => parts.some(({ fields }) => fields.some(isChanged)))) {
    draft.keys = keysOf(rules, draft.data);
  }
}

export async function storeKeys(context: Pick<Context, "db">, drafts: Draft[]): Promise<void> {
  const keyed = drafts.filter((draft): draft is Draft & Keyed => draft.keys !== undefined);
  const stored = keyed.filter(({ before }) => before).map(({ id }) => id);
  await removeKeys(context, stored);
  await addKeys(context, keyed, { areNew: stored.length === 0 });
}

/**
 * A check of each draft in turn against the stored records and the drafts accepted before it. It throws
 * for a rule that blocks. Only values new to a record count, so an old duplicate can still be edited.
 */
export async function duplicateCheck(
  context: Context,
  rights: Rights,
  action: string,
  drafts: Draft[],
): Promise<(draft: Draft) => Matches | undefined> {
  const rules = rulesOf(context.workspace, rights.menu);
  const changes = new Map<Draft, { held: Key[]; added: Key[] }>();
  for (const draft of drafts) {
    workOutKeys(rules, draft);
    if (!draft.keys) continue;
    const { before, changes: written } = draft;
    const held = before ? keysOf(rules, before.data) : [];
    // Whether a hidden value stays the same must make no difference, so only a key that the actor saw counts as old.
    const known = held.filter((key) => before && isKeySeen(rights, before, key));
    const isNew = ({ text, fields }: Key): boolean =>
      fields.some(({ key }) => key in written) && !known.some((key) => key.text === text);
    changes.set(draft, { held, added: comparableKeys(rights, before ?? draft, draft.keys.filter(isNew)) });
  }
  const wanted = [...changes.values()].flatMap(({ added }) => added);
  const blocking = wanted.filter(({ rule }) => rule.blocks);
  await claimKeys(context, blocking, drafts.length > 1 ? WAIT.batch : WAIT.single);
  const stored = drafts.flatMap(({ before }) => before?.id ?? []);
  const matcher = await loadMatcher(context, rights.menu.key, wanted, stored);

  return (draft) => {
    const { held, added } = changes.get(draft) ?? { held: [], added: [] };
    // An undo writes values that its maker may never have seen.
    const isTyped = ({ key }: Field): boolean => key in draft.changes && !context.actor.undoing;
    const sees = (field: Field): boolean =>
      !draft.before || isTyped(field) || covers(rights.viewable(field), draft.before);
    const match = matcher.find(draft.id, added, sees);
    const found = match && { matches: match.matches, hidden: match.hidden };
    // A merge leaves fewer duplicates than it found, so a third one must not stop it.
    if (found && match.blocks && action !== "merge") throw new DuplicateProblem(found);
    matcher.replace(draft, held, draft.keys ?? []);
    return found;
  };
}
