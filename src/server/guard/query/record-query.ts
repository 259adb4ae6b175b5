import { type RawBuilder, sql } from "kysely";
import type { RecordView, SortedSearch } from "../../../model/api/records/records.ts";
import { type Field, type RecordMenu, recordMenus } from "../../../model/catalog.ts";
import type { Filter } from "../../../model/filters.ts";
import type { Context } from "../../core/context.ts";
import { contextFor, requireAction } from "../../core/requirements.ts";
import type { Order, Position } from "../../lib/paging/cursor.ts";
import {
  countRows,
  nextPositions,
  type PageRequest,
  type Plan,
  plainPage,
  type Source,
  searchPage,
} from "../../lib/paging/page.ts";
import { tsquery } from "../../lib/text/index-entries.ts";
import type { Tokens } from "../../lib/text/tokens.ts";
import { loadStored } from "../load.ts";
import { auditShown, present } from "../present.ts";
import { allOf, anyOf, both, type Condition, covers, inReach, isWithin, type Reach } from "../reach.ts";
import { type Rights, rightsOn } from "../rights.ts";
import { recordSource, type StoredRecord } from "../tables.ts";
import { type Column, columnOf, inMenu, linksToAny } from "./columns.ts";
import { filterCondition } from "./filters.ts";
import { isNarrowed, matching } from "./matching.ts";
import { orderOf } from "./order.ts";

/** A column for a feature's own SQL. Its value is null on any record where the actor may not see it. */
export type VisibleColumn = Omit<Column, "reach">;

interface Selection {
  /** Every record that `where` finds is within this. */
  reach: Reach;
  where(plan?: Plan): Condition;
  /** The same records as `where`, split between conditions that do not overlap. */
  parts(plan?: Plan): Condition[];
  order: Order;
  isNarrowed: boolean;
}

/**
 * The records that an actor reaches on one menu, as a query to build on. In a feature's own SQL they are `r`, of
 * which it may name `id`, `owner`, `department`, `phase`, `gated`, `created_at` and `updated_at`. Values come from
 * `column`.
 */
export class RecordQuery {
  readonly menu: RecordMenu;
  readonly fields: Field[];
  readonly #context: Context;
  readonly #rights: Rights;
  readonly #selection: Selection;

  constructor(context: Context, rights: Rights, selection: Selection) {
    this.menu = rights.menu;
    this.fields = rights.fields;
    this.#context = context;
    this.#rights = rights;
    this.#selection = selection;
  }

  /** Whether a search, a filter or a preset picks among the records, and not the scope alone. */
  get isNarrowed(): boolean {
    return this.#selection.isNarrowed;
  }

  /** Whether it can reach every record that the actor may list. */
  get reachesAllListed(): boolean {
    return isWithin(this.#rights.reach("list"), this.#selection.reach);
  }

  /** Keeps to the records that also meet a condition. */
  where(condition: Condition, reach: Reach = true): RecordQuery {
    const { where, parts, reach: before } = this.#selection;
    const narrower = isWithin(before, reach) ? condition : allOf([inReach(reach), condition]);
    const selection = {
      ...this.#selection,
      reach: both(before, reach),
      where: (plan?: Plan) => allOf([where(plan), narrower]),
      parts: (plan?: Plan) => parts(plan).map((part) => allOf([part, narrower])),
    };
    return new RecordQuery(this.#context, this.#rights, selection);
  }

  /** Keeps to the records on which the actor sees all of these fields. */
  showing(fields: Field[]): RecordQuery {
    return this.where(sql`true`, fields.map((field) => this.#rights.viewable(field)).reduce(both, true));
  }

  /** Keeps to the records that another action reaches too. Refuses an actor who lacks it altogether. */
  within(action: string): RecordQuery {
    requireAction(this.#context, this.#rights.key, action);
    return this.where(sql`true`, this.#rights.reach(action));
  }

  /** Keeps to the records that are confidential, or hang on one that is. */
  inConfidence(): RecordQuery {
    return this.where(sql`r.gated`);
  }

  /** The fields that the actor sees on at least some records. */
  get viewableFields(): Field[] {
    return this.fields.filter((field) => this.canShow(field));
  }

  /** Whether the actor sees the field on any record at all. */
  canShow(field: Field): boolean {
    return this.#rights.viewable(field) !== false;
  }

  /** True of the records on which the actor sees the field. */
  shows(field: Field): Condition {
    return inReach(this.#rights.viewable(field));
  }

  /** A field or a system field. Refuses an unknown key, or a protected field that the actor may view nowhere. */
  column(key: string): VisibleColumn {
    const { reach, ...column } = columnOf(this.#context, this.#rights, key);
    const masked = (value: RawBuilder<unknown>): RawBuilder<unknown> => this.#masked(value, reach);
    const { text } = column;
    const forms = text && {
      ...text,
      folded: masked(text.folded),
      sortKey: masked(text.sortKey),
      lastDigits: masked(text.lastDigits),
    };
    return { ...column, value: masked(column.value), text: forms };
  }

  /** A field's value as it is stored, in JSON. A link to a concealed record is empty, as it is in `column`. */
  json(field: Field): RawBuilder<unknown> {
    if (field.type === "link") return sql`to_jsonb(${this.column(field.key).value})`;
    return this.#masked(sql`(r.data -> ${sql.lit(field.key)})`, this.#rights.viewable(field));
  }

  /** The phases that a record is in or has been in, as an array. Earlier ones are history, which takes Detail. */
  phasesHeld(): RawBuilder<unknown> {
    return this.#masked(sql`(r.past_phases || r.phase)`, this.#rights.reach("detail"));
  }

  filter(filter: Filter): Condition {
    return filterCondition(this.#context, this.#rights, filter);
  }

  linksTo(field: Field, ids: string[]): Condition {
    return allOf([this.shows(field), linksToAny(field, ids)]);
  }

  /** True where the field has all of these tokens. The keyword index serves it. */
  hasTokens(field: Field, tokens: Tokens): Condition {
    return allOf([this.shows(field), sql`r.keywords @@ ${tsquery([field], tokens)}::tsquery`]);
  }

  /** A statement that gives `columns` for each record. An order and a limit may follow it. */
  select<Row>(columns: RawBuilder<unknown>, plan?: Plan): RawBuilder<Row> {
    return sql`select ${columns} from guarded.records r where ${this.#selection.where(plan)}`;
  }

  count(): Promise<number> {
    return countRows(this.#context.db, this.select(sql``));
  }

  /** The ids of the first records, oldest first. */
  async ids(limit: number): Promise<string[]> {
    const { rows } = await sql<{ id: string }>`${this.select(sql`r.id`)} order by r.id limit ${limit}`.execute(
      this.#context.db,
    );
    return rows.map(({ id }) => id);
  }

  /** Where the next records stand in the query's order, for a caller that will `read` them a few at a time. */
  positions(limit: number, after?: Position): Promise<Position[]> {
    return nextPositions(this.#source(), limit, after);
  }

  /** Records that it found earlier, if they are still in reach. The caller audits any value that it hands out. */
  async read(ids: string[], fields = this.fields): Promise<RecordView[]> {
    const stored = await loadStored(this.#context, ids, { menu: this.menu.key });
    const records = ids.flatMap((id) => stored.get(id) ?? []).filter((each) => covers(this.#selection.reach, each));
    return this.#present(records, fields);
  }

  /** One page with the list fields and any `more`, which are audited. `total` stops at one past `COUNT_LIMIT`. */
  async page(
    request: PageRequest,
    more: (Field | undefined)[] = [],
  ): Promise<{ items: RecordView[]; next?: string; total: number }> {
    const { order } = this.#selection;
    const { rows, ...rest } = await (this.isNarrowed ? searchPage : plainPage)<StoredRecord>(this.#source(), request);
    const items = await this.#present(
      rows,
      this.fields.filter((field) => field.list || more.includes(field)),
    );
    // A cursor holds the sort key of the page's last record.
    const last = rest.next && rows.at(-1);
    const sorted = last && order.sort.replace(/^-/, "");
    const inCursor = sorted && sorted in last.data ? [{ id: last.id, values: { [sorted]: "" } }] : [];
    await this.audit([...items, ...inCursor]);
    return { items, ...rest };
  }

  /** Logs those of the records whose views hold a value that takes Detail. */
  async audit(views: Pick<RecordView, "id" | "values">[]): Promise<void> {
    await auditShown(this.#context, this.#rights, views);
  }

  #source(): Source {
    return recordSource(this.#context, this.#selection.order, this.#selection.parts);
  }

  #present(records: StoredRecord[], fields: Field[]): Promise<RecordView[]> {
    return present(this.#context, this.#rights, records, fields);
  }

  #masked(value: RawBuilder<unknown>, reach: Reach): RawBuilder<unknown> {
    return isWithin(this.#selection.reach, reach) ? value : sql`(case when ${inReach(reach)} then ${value} end)`;
  }
}

/**
 * What a search finds in the actor's list of a menu, within an action's scope. A sort leaves out the records on
 * which its field is hidden. Throws for a search that the actor may not make.
 */
export function queryRecords(given: Context, menu: string, search: SortedSearch = {}, action = "list"): RecordQuery {
  const context = contextFor(given, menu, action);
  const rights = rightsOn(context, menu);
  const order = orderOf(context, rights, search.sort);
  const usual = matching(context, rights, search, action, { within: order.reach });
  const planned = (plan?: Plan) =>
    plan ? matching(context, rights, search, action, { plan, within: order.reach }) : usual;
  return new RecordQuery(context, rights, {
    order,
    reach: [rights.reach("list"), rights.reach(action), order.reach].reduce(both),
    where: (plan) => planned(plan).whole,
    parts: (plan) => planned(plan).parts,
    isNarrowed: isNarrowed(rights, search),
  });
}

/** Every record of a menu that Search/List or Detail shows to the actor, who need hold neither. */
export function queryVisible(context: Context, menu: string): RecordQuery {
  const rights = rightsOn(context, menu);
  const where = (): Condition => allOf([inMenu(rights.menu.key), inReach(rights.seen)]);
  return new RecordQuery(context, rights, {
    reach: rights.seen,
    where,
    parts: () => [where()],
    order: orderOf(context, rights, undefined),
    isNarrowed: false,
  });
}

/** True if `id`, the value of a link field, is a record that the actor sees. */
export function isVisibleTarget(
  context: Context,
  link: Field,
  id: RawBuilder<unknown>,
  { inBin = false } = {},
): Condition {
  const menus = recordMenus(context.workspace.catalog).filter(({ key }) => (link.target ?? key) === key);
  const isIn = (menu: string): Condition =>
    inBin ? sql`(t.menu = ${menu} and t.deleted_at is not null)` : inMenu(menu, "t");
  const seen = menus.map(({ key }) => allOf([isIn(key), inReach(rightsOn(context, key).seen, "t")]));
  return sql`exists (select from guarded.records t where t.id = ${id}::uuid and ${anyOf(seen)})`;
}

/** Throws what running the search would, without running it. */
export function checkSearch(context: Context, menu: string, search: SortedSearch): void {
  queryRecords(context, menu, search);
}
