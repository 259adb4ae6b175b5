import { compile } from "../../src/engine/index.ts";
import { findMenu } from "../../src/model/catalog.ts";
import { ME } from "./random-policy.ts";

/** The scopes of these limit a new record, and reach no stored one. */
const CREATING = /\.(new|copy|import|import-contract)$/;
/** The optional links by which a record hangs on another. */
const HANGS_ON = ["sales.process", "sales.contract", "activity.record"];

/**
 * What the user reaches and sees among some records, by the words of docs/rules.md. It asks the engine for `canOn`,
 * and shares no code with the guard. A new rule about single records belongs in `reaches`, and whatever it adds to
 * a record's page in `viewOf`.
 *
 * A record is `{ name, menu, owner, department, phase, values, state }`, where the state is live, binned or erased.
 * It may be `confidential` and have `shares`. A saved report is a record of the menu `report`.
 */
export class Model {
  constructor(settings, records, access = compile(settings.policy)) {
    Object.assign(this, { settings, records, access });
    this.byName = new Map(records.map((record) => [record.name, record]));
  }

  /** The same settings over other records. */
  with(records) {
    return new Model(this.settings, records, this.access);
  }

  menu(key) {
    return findMenu(this.settings.catalog, key);
  }

  fieldsOf({ menu }) {
    return this.menu(menu).fields ?? [];
  }

  /** A Contract has its Client's owner and department. */
  holderOf(record) {
    const parent = this.menu(record.menu).sublistOf;
    return (record.state !== "erased" && parent && this.byName.get(record.values[parent.field])) || record;
  }

  /** The key of a built-in row, which for a Contract is its Client's. */
  row({ menu }, action) {
    return `${this.menu(menu).sublistOf?.menu ?? menu}.${action}`;
  }

  /** The confidential records among this one and all that it hangs on. */
  gatesOf(record, passed = []) {
    if (!record || passed.includes(record)) return [];
    const above = this.fieldsOf(record)
      .filter(({ key, type, required }) => type === "link" && (required || HANGS_ON.includes(`${record.menu}.${key}`)))
      .flatMap(({ key }) => this.gatesOf(this.byName.get(record.values[key]), [...passed, record]));
    return [...new Set(record.confidential ? [record, ...above] : above)];
  }

  /** Whether a confidential record keeps the user out, so that for them this one does not exist. */
  isConcealed(record) {
    return this.gatesOf(record).some(
      ({ menu, owner, department, shares = [] }) =>
        owner !== ME &&
        !shares.some(({ user }) => user === ME) &&
        !this.access.canOn(ME, `${menu}.see-confidential`, { owner, department }),
    );
  }

  isInScope(permission, record) {
    const { owner, department, shares } = this.holderOf(record);
    const isEveryones = owner === null && /^report\.(list|detail|export)$/.test(permission);
    return this.access.canOn(ME, permission, {
      owner: isEveryones ? ME : owner,
      department,
      shares,
      above: this.gatesOf(record),
    });
  }

  reaches(permission, record, passed = []) {
    if (!this.isInScope(permission, record)) return false;
    if (!/^activity\.(list|detail)$/.test(permission) || record.owner === ME) return true;
    const subject = this.byName.get(record.values.record);
    return !subject || (!passed.includes(record) && this.sees(subject, [...passed, record]));
  }

  may(action, record) {
    return this.reaches(this.row(record, action), record);
  }

  sees(record, passed) {
    return ["list", "detail"].some((action) => this.reaches(this.row(record, action), record, passed));
  }

  mayUseField(use, record, field) {
    return !field.protected || this.reaches(`${record.menu}.field.${field.key}.${use}`, record);
  }

  seesField(record, field) {
    return (field.list ? this.sees(record) : this.may("detail", record)) && this.mayUseField("view", record, field);
  }

  /** The rows of a record's own menu, of the one that it is a sublist of, and of the presets over it. */
  rowsOn({ menu }) {
    const presets = this.settings.catalog.menus.filter(({ base }) => base === menu).map(({ key }) => key);
    const parent = this.menu(menu).sublistOf?.menu;
    return this.settings.policy.permissions.filter((permission) => {
      const [key, action] = permission.split(".");
      const applies = key === menu || presets.includes(key) || (key === parent && action !== "field");
      return applies && !CREATING.test(permission);
    });
  }

  /** The user's permissions that reach a record. */
  reachOn(record) {
    return this.rowsOn(record).filter((permission) => this.reaches(permission, record));
  }

  /** All that the user may know of a record. Its past and its files take Detail. */
  viewOf(record) {
    if (record.state === "erased" || !this.sees(record)) return undefined;
    const { name, menu, state, phase, values, past, file, hasProfile, definition } = record;
    const { owner, department, shares } = this.holderOf(record);
    const gates = this.gatesOf(record).map((gate) => [gate.name, gate.owner, gate.department, gate.shares]);
    const fields = this.fieldsOf(record).filter((field) => this.seesField(record, field));
    const shown = (all) =>
      fields.map(({ key }) => (this.isConcealed(this.byName.get(all[key])) ? null : (all[key] ?? null)));
    const more = this.may("detail", record) && {
      past: past && [past.phase, shown(past.values)],
      file,
      hasProfile,
      definition,
    };
    return { name, menu, state, phase, owner, department, shares, gates, values: shown(values), more };
  }

  /** Two companies are twins for as long as this is the same in both. */
  view() {
    return this.records.flatMap((record) => this.viewOf(record) ?? []);
  }
}
