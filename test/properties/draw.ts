import { findRecordMenu, recordMenus } from "../../src/model/catalog.ts";
import { FIELD_TYPES } from "../../src/model/field-types/index.ts";
import { DEPARTMENTS, ME, PRESET, USERS } from "./random-policy.ts";
import { randomDefinition, randomPhase, randomValue, targetsOf, WORDS } from "./random-records.ts";
import { tagsOf } from "./stage.ts";

const PHASE = { key: "phase", type: "choice" };

/**
 * Draws the parts of requests. It looks at the records as they are stored, so most of what it draws is allowed, and it
 * can name a hidden record or guess a hidden value.
 */
export class Draw {
  #models;
  /** What earlier answers named, by kind, the latest last. */
  #known = new Map();

  /** `models` gives the present model of each company in the round. */
  constructor(random, models) {
    this.random = random;
    this.#models = models;
    this.catalog = this.model.settings.catalog;
    this.menus = recordMenus(this.catalog).map(({ key }) => key);
    // Steps meet on the same records more often when a round keeps to a few menus.
    this.favourites = ["person", this.model.menu(PRESET).base, random.pick(this.menus)];
  }

  get model() {
    return this.#models()[0];
  }

  remember(kind, item) {
    this.#known.set(kind, [...(this.#known.get(kind) ?? []), item]);
  }

  /** Usually the latest. */
  recall(kind) {
    const known = this.#known.get(kind) ?? [];
    return this.random.chance(0.7) ? known.at(-1) : this.random.pick(known);
  }

  /** `build` gives a request for something that an earlier answer named. Without any, the step is left out. */
  about(kind, build = (item) => item) {
    const item = this.recall(kind);
    return item ? build(item) : [];
  }

  maybe(share, build) {
    return this.random.chance(share) ? build() : undefined;
  }

  word() {
    return this.random.pick(WORDS);
  }

  menu(among = this.menus) {
    const favourites = this.favourites.filter((key) => among.includes(key));
    const key = this.random.pick(favourites.length > 0 && this.random.chance(0.6) ? favourites : among);
    return key === this.model.menu(PRESET).base && this.random.chance(0.2) ? PRESET : key;
  }

  stored(menu) {
    return findRecordMenu(this.catalog, menu) ?? this.model.menu(menu);
  }

  /** Mostly a record that the user sees and the action reaches, and otherwise any, from either twin. */
  record(menu, action = "list", { state = "live", where = () => true } = {}) {
    const model = this.random.pick(this.#models());
    const all = model.records.filter((record) => record.menu === this.stored(menu).key);
    const fitting = all.filter((record) => record.state === state && where(record));
    const allowed = fitting.filter((record) => model.sees(record) && model.may(action, record));
    const pool = [allowed, fitting, all].slice(this.random.pick([0, 0, 0, 0, 0, 0, 0, 1, 1, 2]));
    return this.random.pick(pool.find((records) => records.length > 0) ?? [])?.name ?? "#nothing";
  }

  /** The `menu` and `id` of a request about one record. */
  target(action, among, options) {
    const menu = this.menu(among);
    return { menu, id: this.record(menu, action, options) };
  }

  records(menu, action) {
    return [...new Set([1, 2, 3].map(() => this.record(menu, action)))];
  }

  /** Often one that a duplicate rule compares, or a protected one. */
  field(menu, fits = () => true) {
    const { key, fields } = this.stored(menu);
    const compared = this.model.settings.duplicateCheck.rules.filter((rule) => rule.menu === key);
    const telling = fields.filter(
      (field) => field.protected || compared.some((rule) => rule.fields.includes(field.key)),
    );
    return (this.random.chance(0.4) && this.random.pick(telling.filter(fits))) || this.random.pick(fields.filter(fits));
  }

  /** A value that is hidden from the user, and that a twin does not share. */
  isWorthGuessing(record, field) {
    const value = record.values[field.key];
    const twins = this.#models().slice(1);
    const isShared = twins.some(({ byName }) => byName.get(record.name)?.values[field.key] === value);
    return value !== undefined && !isShared && !this.model.seesField(record, field);
  }

  value(field) {
    if (field.type !== "link") return randomValue(this.random, this.catalog, field, []);
    return this.record(field.target ?? this.random.pick(targetsOf(field, this.model.records)).menu);
  }

  phase(menu) {
    return randomPhase(this.random, this.stored(menu));
  }

  ownership(menu) {
    if (this.stored(menu).sublistOf) return { values: { client: this.record("client") } };
    const owner = this.random.chance(0.4) ? ME : this.random.pick(USERS);
    const department = this.random.pick([null, ...Object.keys(DEPARTMENTS)]);
    return this.random.pick([{ owner }, { owner }, { department }, { owner, department }]);
  }

  newRecord(menu) {
    const { fields } = this.stored(menu);
    const extra = [this.field(menu), this.field(menu)];
    const filled = fields.filter((field) => field.required || extra.includes(field));
    return {
      ...this.maybe(0.2, () => this.ownership(menu)),
      phase: this.phase(menu),
      values: Object.fromEntries(filled.map((field) => [field.key, this.value(field)])),
    };
  }

  change(menu) {
    if (this.random.chance(0.35)) return this.ownership(menu);
    if (this.random.chance(0.2)) return { phase: this.phase(menu) };
    const field = this.field(menu);
    return { values: { [field.key]: !field.required && this.random.chance(0.25) ? null : this.value(field) } };
  }

  /** Agrees, half of the time, to bring a record out from under a confidential one. */
  disclosure() {
    return this.maybe(0.5, () => ({ disclose: true }));
  }

  filter(menu) {
    const field = this.random.chance(0.1) ? PHASE : this.field(menu);
    const op = this.random.pick(FIELD_TYPES[field.type].operators);
    const value = field === PHASE ? this.phase(menu) : this.value(field);
    return { field: field.key, op, value: op.endsWith("empty") ? undefined : value };
  }

  search(menu) {
    return { q: this.maybe(0.25, () => this.word()), filters: this.maybe(0.4, () => [this.filter(menu)]) };
  }

  sort(menu) {
    const key = this.random.chance(0.8) ? this.field(menu).key : this.random.pick(["owner", "phase", "updatedAt"]);
    return this.random.pick([key, `-${key}`]);
  }

  sortedSearch(menu) {
    return { ...this.search(menu), sort: this.maybe(0.5, () => this.sort(menu)) };
  }

  /** Ticked rows, or all that a search finds. */
  selection(menu, action) {
    return this.random.chance(0.6) ? { ids: this.records(menu, action) } : this.search(menu);
  }

  definition() {
    const menu = this.menu();
    const funnel = this.maybe(0.2, () => ({ group: { field: "phase", reachedUpTo: this.phase(menu) } }));
    const filters = this.maybe(0.3, () => [this.filter(menu)]);
    return { menu, ...randomDefinition(this.random, this.stored(menu)), ...funnel, filters };
  }

  /** The lines of a file with these columns. A link or an owner is given now by id and now by name. */
  lines(rows) {
    const cell = (value) => {
      const linked = this.model.byName.get(value);
      const title = linked && this.random.chance(0.3) && linked.values[this.stored(linked.menu).titleFields[0]];
      const isNamed = USERS.includes(value) || value in DEPARTMENTS;
      return `"${title || (isNamed ? value.slice(1) : (value ?? ""))}"`;
    };
    const flat = rows.map(({ values, ...system }) => ({ ...system, ...values }));
    const keys = [...new Set(flat.flatMap(Object.keys))];
    return [keys.join(), ...flat.map((row) => keys.map((key) => (key === "id" ? row.id : cell(row[key]))).join())];
  }

  fileOptions(menu, matchShare) {
    return {
      preview: this.random.chance(0.35),
      badRows: this.random.pick(["skip", "skip", "stop"]),
      match: this.maybe(matchShare, () => this.field(menu, ({ type }) => !/long|multi/.test(type)).key),
    };
  }

  letter(menu) {
    const { key } = this.stored(menu);
    const tags = tagsOf(key);
    return {
      to: this.random.pick(tags.filter((tag) => /(?<!user\.)email}}/.test(tag))) ?? "client@example.com",
      subject: `About ${this.random.pick(tags)}`,
      body: this.random.sample(tags, 8).join("\n"),
      documents: this.maybe(0.25, () => [`#sheet_${key}`]),
    };
  }
}
