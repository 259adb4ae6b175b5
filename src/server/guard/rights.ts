import { SEE_CONFIDENTIAL, SHARE } from "../../model/actions.ts";
import {
  activeFields,
  type Field,
  findMenu,
  findRecordMenu,
  type PresetMenu,
  type RecordMenu,
} from "../../model/catalog.ts";
import { fieldAction, permissionsFor, requirementsOf } from "../../model/permissions.ts";
import { type Actor, actorFor, type Context, withoutShares } from "../core/context.ts";
import { denied, notFound, type Problem } from "../core/problem.ts";
import { holds, principals } from "../core/requirements.ts";
import type { Workspace } from "../core/workspace.ts";
import { admitted, type Holder, reachOf } from "./grants.ts";
import { both, covers, either, isUnscoped, type Reach, type RecordFacts } from "./reach.ts";

/** What one actor may see and do through one menu. It turns the table of actions into sets of records. */
export class Rights {
  /** The menu acted through, which for a preset search is not the one that stores the records. */
  readonly key: string;
  readonly menu: RecordMenu;
  readonly preset: PresetMenu | undefined;
  readonly fields: Field[];
  /** The records whose existence, title and list fields the actor may know. */
  readonly seen: Reach;
  /** The fields that name a record, each with where it may be seen. */
  readonly title: { field: Field; viewable: Reach }[];
  readonly #context: Context;
  readonly #reaches = new Map<string, { reach: Reach; applicable: Reach }>();

  constructor(context: Context, key: string, menu: RecordMenu) {
    const through = findMenu(context.workspace.catalog, key);
    this.#context = context;
    this.key = key;
    this.menu = menu;
    this.preset = through?.kind === "preset" ? through : undefined;
    this.fields = activeFields(menu);
    this.seen = either(this.reach("list"), this.reach("detail"));
    const titleFields = menu.titleFields.flatMap((name) => this.fields.find((field) => field.key === name) ?? []);
    this.title = titleFields.map((field) => ({ field, viewable: this.viewable(field) }));
  }

  /** The same rights, as if nothing were shared with the actor. */
  get unshared(): Rights {
    return rightsOn(withoutShares(this.#context), this.key);
  }

  /** The records that an action reaches. */
  reach(action: string): Reach {
    return this.#reachesOf(action).reach;
  }

  /** The stored records on which a request for an action would succeed, counting the sight that it takes. */
  applicable(action: string): Reach {
    return this.#reachesOf(action).applicable;
  }

  /** The records that the actor may make confidential or open again: with Share, as the owner or by See confidential. */
  get markable(): Reach {
    const owned: Reach = { kind: "owned", user: this.#context.actor.id, departments: new Set() };
    return both(this.applicable(SHARE), either(owned, this.reach(SEE_CONFIDENTIAL)));
  }

  /** The records on which a field may be seen. */
  viewable(field: Field): Reach {
    const shown = field.list ? this.seen : this.reach("detail");
    return field.protected ? both(shown, this.reach(fieldAction(field.key, "view"))) : shown;
  }

  /** The 403 for a field that is hidden on a record, naming the permission that would show it. */
  fieldRefusal(field: Field, record: RecordFacts): Problem {
    if (!covers(this.seen, record)) return this.refusal("list", record);
    const takesDetail = !field.list && !covers(this.reach("detail"), record);
    return this.refusal(takesDetail ? "detail" : fieldAction(field.key, "view"), record);
  }

  /** The records on which a field may be changed or, for a new record, filled in. */
  writable(field: Field, use: "edit" | "fill"): Reach {
    return field.protected ? this.reach(fieldAction(field.key, use)) : true;
  }

  /** The 403 for a record that an action does not reach, naming the permission that falls short. */
  refusal(action: string, record: RecordFacts): Problem {
    const { workspace, actor } = this.#context;
    const { permissions, sight, creates, ignoresShares } = requirementsOf(workspace.catalog, this.key, action);
    const rights = ignoresShares ? this.unshared : this;
    const needed = creates && record.id && sight.length > 0 ? sight.flat() : [...permissions, ...sight.flat()];
    const short = needed.find((each) => !covers(rights.reachOfPermission(each), record)) ?? permissions[0] ?? action;
    const reason = holds(this.#context, short) ? "out-of-scope" : workspace.access.explain(actor.id, short).reason;
    return denied(short, reason === "allowed" ? "beyond-viewer" : reason, record.id);
  }

  /** Why an action cannot be done to a record, if it cannot. A record that the actor cannot see is a missing one. */
  obstacle(action: string, record: RecordFacts | undefined): Problem | undefined {
    if (!record) return notFound("record");
    if (covers(this.applicable(action), record)) return undefined;
    return covers(this.seen, record) ? this.refusal(action, record) : this.hiddenRecord(action, record.id);
  }

  /** Throws unless the actor both sees the record and may do the action to it. */
  requireInSight(action: string, record: RecordFacts): void {
    const obstacle = covers(this.seen, record) ? this.obstacle(action, record) : this.hiddenRecord(action, record.id);
    if (obstacle) throw obstacle;
  }

  hiddenRecord(action: string, record: string): Problem {
    return notFound("record").audited({
      action: this.#permissions(action)[0] ?? action,
      reason: "out-of-scope",
      record,
    });
  }

  #permissions(action: string): string[] {
    return permissionsFor(this.#context.workspace.catalog, this.key, action);
  }

  #reachesOf(action: string): { reach: Reach; applicable: Reach } {
    const known = this.#reaches.get(action);
    if (known) return known;
    const { permissions, sight, creates, ignoresShares } = requirementsOf(
      this.#context.workspace.catalog,
      this.key,
      action,
    );
    const rights = ignoresShares ? this.unshared : this;
    const reachOfAll = (all: string[]): Reach => all.map((each) => rights.reachOfPermission(each)).reduce(both);
    const reach = reachOfAll(permissions);
    // A copy within a sublist stays under the same parent, and so has the owner of its original.
    const onSource = creates && !this.menu.sublistOf ? reach !== false : reach;
    const reaches = {
      reach,
      applicable: sight.length > 0 ? both(onSource, sight.map(reachOfAll).reduce(either)) : onSource,
    };
    this.#reaches.set(action, reaches);
    return reaches;
  }

  reachOfPermission(permission: string): Reach {
    const reach = holdersOf(this.#context)
      .map((holder) => reachOf(holder, this.menu, permission))
      .reduce(both);
    const ids = this.#context.actor.undoing?.get(permission);
    return ids ? either(reach, { kind: "ids", ids }) : reach;
  }
}

export function holdersOf(context: Context): Holder[] {
  const { workspace, actor } = context;
  return principals(context).map((user) => ({ workspace, user, ignoresShares: actor.ignoresShares }));
}

/** The records, of any menu, that exist for the actor. Of any other they must find no trace at all. */
export function unconcealed(context: Context): Reach {
  return holdersOf(context)
    .map((holder) => admitted(holder, "detail"))
    .reduce(both);
}

const rightsByActor = new WeakMap<Actor, { workspace: Workspace; menus: Map<string, Rights> }>();

/** Nothing for a menu that holds no records or is retired. */
export function findRights(context: Context, key: string): Rights | undefined {
  const { actor, workspace } = context;
  let kept = rightsByActor.get(actor);
  if (kept?.workspace !== workspace) {
    kept = { workspace, menus: new Map() };
    rightsByActor.set(actor, kept);
  }
  const known = kept.menus.get(key);
  if (known) return known;
  const menu = findRecordMenu(workspace.catalog, key);
  const rights = menu && new Rights(context, key, menu);
  if (rights) kept.menus.set(key, rights);
  return rights;
}

export function rightsOn(context: Context, key: string): Rights {
  const rights = findRights(context, key);
  if (!rights) throw notFound("menu");
  return rights;
}

export function isSeen(context: Context, record: RecordFacts & { menu: string }): boolean {
  return covers(findRights(context, record.menu)?.seen ?? false, record);
}

/** What another user could do an action to, judged by the rights that their own requests would get. */
export function applicableFor(context: Context, user: string, menu: string, action: string): Reach {
  const actor = actorFor(context.workspace, user);
  return (actor && findRights({ ...context, actor }, menu)?.applicable(action)) ?? false;
}

/** Whether no record of a menu but a confidential one, and no field of a record, is hidden from the actor. */
export function seesEveryField(context: Context, menu: string): boolean {
  const rights = findRights(context, menu);
  return rights?.fields.every((field) => isUnscoped(rights.viewable(field))) ?? false;
}
