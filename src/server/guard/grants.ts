import { actionOf, isWithinLevel, SHARED_ACTIONS } from "../../engine/sharing.ts";
import { ACTIONS, isBuiltInAction, SEE_CONFIDENTIAL } from "../../model/actions.ts";
import type { RecordMenu } from "../../model/catalog.ts";
import { permissionsFor } from "../../model/permissions.ts";
import type { LiveShare } from "../core/shares.ts";
import type { Workspace } from "../core/workspace.ts";
import { both, either, type Reach } from "./reach.ts";

// The one place where the engine's decisions and the shares become sets of records.

/** A user under one workspace, with or without what is shared with them. */
export interface Holder {
  workspace: Workspace;
  user: string;
  ignoresShares?: boolean;
}

const NO_DEPARTMENTS: ReadonlySet<string> = new Set();
const SEEING_ACTIVITIES = ["activity.list", "activity.detail"];
const built = new WeakMap<Workspace, Map<string, Reach>>();

function sharesOf({ workspace, user, ignoresShares }: Holder): readonly LiveShare[] {
  return (!ignoresShares && workspace.shares.byUser.get(user)) || [];
}

/** Builds a reach once for each name, which also lets `isWithin` tell that two are the same. */
function once({ workspace, user }: Holder, name: string, build: () => Reach): Reach {
  const known = built.get(workspace) ?? new Map<string, Reach>();
  built.set(workspace, known);
  const reach = known.get(`${user} ${name}`) ?? build();
  known.set(`${user} ${name}`, reach);
  return reach;
}

function inScope(holder: Holder, permission: string): Reach {
  const { workspace, user } = holder;
  const scope = workspace.access.scope(user, permission);
  if (scope === "all" || scope === "none") return scope === "all";
  return once(holder, scope, () => ({
    kind: "owned",
    user,
    departments: scope === "own" ? NO_DEPARTMENTS : new Set(workspace.access.departmentsOf(user)),
  }));
}

/** The records of a menu that are shared with the user for an action. A sublist goes with its parent. */
export function sharedFor(holder: Holder, menu: RecordMenu, action: string): Reach {
  const { sublistOf } = menu;
  const ids = sharesOf(holder)
    .filter((share) => share.menu === (sublistOf?.menu ?? menu.key) && gives(share, action))
    .map(({ recordId }) => recordId);
  const link = menu.fields.find(({ key }) => key === sublistOf?.field);
  return ids.length > 0 && once(holder, `shared ${menu.key} ${ids}`, () => ({ kind: "ids", ids: new Set(ids), link }));
}

function gives({ level, withheld }: LiveShare, action: string): boolean {
  return SHARED_ACTIONS[level].includes(action) && !withheld.includes(action);
}

/** A share only widens a scope, so it adds nothing to a row that is denied or blank. */
function widened(holder: Holder, menu: RecordMenu, permission: string): Reach {
  const scope = inScope(holder, permission);
  return typeof scope === "boolean" ? scope : either(scope, sharedFor(holder, menu, actionOf(permission)));
}

/** The records that no confidential record keeps the user from, for an action. */
export function admitted(holder: Holder, action: string): Reach {
  return once(holder, `admitted to ${action} ${holder.ignoresShares}`, () => admissionFor(holder, action));
}

function admissionFor(holder: Holder, action: string): Reach {
  const { workspace, user } = holder;
  const { catalog, access } = workspace;
  const shares = sharesOf(holder).filter(({ level }) => isWithinLevel(level, action));
  const given = new Set(shares.filter(({ withheld }) => !withheld.includes(action)).map(({ recordId }) => recordId));
  const withheld = shares.map(({ recordId }) => recordId).filter((id) => !given.has(id));
  // The shares of one level include those of a higher one, so their number tells the sets apart.
  return once(holder, `admitted ${shares.length} ${withheld}`, () => {
    const menus = catalog.menus.filter((menu) => menu.kind === "records" && !menu.sublistOf).map(({ key }) => key);
    const withScope = (scope: string): string[] =>
      menus.filter((menu) =>
        permissionsFor(catalog, menu, SEE_CONFIDENTIAL).every((each) => access.scope(user, each) === scope),
      );
    const [wholeMenus, departmentMenus] = [withScope("all"), withScope("department")];
    if (wholeMenus.length === menus.length) return true;
    const departments = departmentMenus.length > 0 ? new Set(access.departmentsOf(user)) : NO_DEPARTMENTS;
    const shared = new Set([...given, ...withheld]);
    return { kind: "admitted", user, wholeMenus, departmentMenus, departments, shared, withheld: new Set(withheld) };
  });
}

/** An Activity has the gates of its record, so only scopes and shares matter here. */
function aboutSeenRecords(holder: Holder): Reach {
  const { catalog } = holder.workspace;
  const seenOn = (menu: RecordMenu): Reach =>
    ["list", "detail"]
      .flatMap((action) => permissionsFor(catalog, menu.key, action))
      .map((permission) => widened(holder, menu, permission))
      .reduce(either);
  const seenByMenu = new Map(
    catalog.menus.flatMap((menu) =>
      menu.kind === "records" && !menu.sublistOf ? [[menu.key, seenOn(menu)] as const] : [],
    ),
  );
  return [...seenByMenu.values()].every((seen) => seen === true) || { kind: "about", user: holder.user, seenByMenu };
}

/** The records of a menu that one of the user's permissions reaches. */
export function reachOf(holder: Holder, menu: RecordMenu, permission: string): Reach {
  const action = actionOf(permission);
  if (isBuiltInAction(action) && ACTIONS[action].creates) return inScope(holder, permission);
  return once(holder, `${permission} on ${menu.key} ${holder.ignoresShares}`, () => {
    const reach = both(widened(holder, menu, permission), admitted(holder, action));
    if (!SEEING_ACTIVITIES.includes(permission)) return reach;
    return both(
      reach,
      once(holder, `about ${sharesOf(holder).length}`, () => aboutSeenRecords(holder)),
    );
  });
}
