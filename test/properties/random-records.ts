import { isDeepStrictEqual } from "node:util";
import { FIELD_RANGES } from "../../src/model/built-in/ranges.ts";
import { optionsOf, recordMenus } from "../../src/model/catalog.ts";
import { canGroupBy, canMeasure } from "../../src/model/reports.ts";
import { Model } from "./model.ts";
import { DEPARTMENTS, ME, USERS } from "./random-policy.ts";

export const WORDS = ["amber", "birch", "cedar", "delta"];

/** So few values of each type that a guess is often right. Their dates lie well before any time of the run. */
const VALUES = {
  text: WORDS,
  "long-text": [...WORDS, "amber, cedar"],
  email: WORDS.map((word) => `${word}@example.com`),
  url: WORDS.map((word) => `https://${word}.example.com/`),
  phone: ["03-5550-1231", "03-5550-4562", "090-5550-7893", "090-5550-3214"],
  date: ["2019-01-15", "2019-04-01", "2019-11-30"],
  "date-time": ["2019-01-15T01:00:00.000Z", "2019-04-01T02:00:00.000Z"],
  number: [20, 30, 35],
  currency: ["3000000", "5000000", "8000000"],
  boolean: [true, false],
};

/** How many records a round starts with, each menu after those that it links to. */
export const COUNTS = {
  client: 4,
  contract: 3,
  recruiter: 3,
  job: 3,
  person: 6,
  resume: 4,
  process: 4,
  sales: 2,
  activity: 7,
  report: 4,
};

/** Every company has these, so that each theme of the settings has something to hide. The rest of each is random. */
const PLANNED = {
  "#person1": { owner: "#ben", state: "live", hasProfile: true, values: { birthDate: "2019-07-07" } },
  "#person2": { owner: ME, state: "binned", phase: "inactive" },
  "#activity1": { owner: "#ben", state: "live", values: { record: "#person1" } },
};

/** The records that a link could point at. */
export function targetsOf(field, records) {
  return records.filter(({ menu }) => menu !== "report" && (field.target ?? menu) === menu);
}

export function randomValue(random, catalog, field, records) {
  if (field.type === "link") return random.pick(targetsOf(field, records))?.name;
  if (!field.options) return random.pick(VALUES[field.type]);
  const { key } = random.pick(optionsOf(catalog, field).slice(0, 2));
  return field.type === "multi-choice" ? [key] : key;
}

export function randomPhase(random, { key, phases }) {
  return key === "process" && random.chance(0.4) ? "accepted" : random.pick(phases.slice(0, 3)).key;
}

export function randomOwnership(random) {
  return {
    owner: random.chance(0.25) ? ME : random.pick(USERS),
    department: random.pick([null, ...Object.keys(DEPARTMENTS)]),
  };
}

function randomSharing(random, { owner }) {
  const confidential = random.chance(0.1);
  const isLent = owner !== ME && random.chance(confidential ? 0.5 : 0.15);
  return { confidential, shares: isLent ? [{ user: ME, level: random.pick(["view", "edit"]) }] : [] };
}

/** What a report counts, but for its menu. */
export function randomDefinition(random, { fields }) {
  const keys = fields.filter(({ type }) => canGroupBy(type)).map(({ key }) => key);
  const summed = random.sample(
    fields.filter(({ type }) => canMeasure(type)),
    random.below(2),
  );
  return {
    group: { field: random.pick([...keys, "owner", "phase"]) },
    measures: [{ kind: "count" }, ...summed.map(({ key }) => ({ kind: random.pick(["sum", "average"]), field: key }))],
    filters: [],
    chart: "table",
  };
}

/** `earlier` are the records that it may link to. */
function randomRecord(random, model, name, menu, earlier) {
  const { catalog } = model.settings;
  const record = { name, menu, ...randomOwnership(random), state: "live", values: {} };
  if (menu === "report") {
    const counted = random.pick(recordMenus(catalog));
    const ownership = random.chance(0.2) && { owner: null, department: null };
    return { ...record, ...ownership, definition: { menu: counted.key, ...randomDefinition(random, counted) } };
  }
  const pastValues = {};
  for (const field of model.fieldsOf(record)) {
    const draw = () => randomValue(random, catalog, field, earlier);
    if (field.required || random.chance(field.type === "link" ? 0.85 : 0.65)) record.values[field.key] = draw();
    pastValues[field.key] = field.type !== "link" && random.chance(0.2) ? draw() : record.values[field.key];
  }
  record.phase = randomPhase(random, model.menu(menu));
  if (random.chance(0.3)) record.past = { phase: randomPhase(random, model.menu(menu)), values: pastValues };
  if (menu !== "contract") Object.assign(record, randomSharing(random, record));
  if (random.chance(0.15)) record.file = random.pick(WORDS);
  if (menu === "person" && random.chance(0.5)) record.hasProfile = true;
  if (random.chance(0.15)) record.state = "binned";
  return record;
}

/** Whether the product could hold these records. */
function isSound(model) {
  const pairs = model.records.filter(({ menu }) => menu === "process").map(({ values }) => values.job + values.resume);
  const hasParents = (record) =>
    model.fieldsOf(record).every(({ key, type, required }) => {
      const parent = model.byName.get(record.values[key]);
      return type !== "link" || !required || (parent && (parent.state === "live" || record.state === "binned"));
    });
  const isInOrder = ({ menu, values, past }) =>
    FIELD_RANGES.filter((range) => range.menu === menu).every(({ from, to }) =>
      [values, past?.values ?? {}].every((held) => !(held[to] < held[from])),
    );
  // An edit that changed nothing would leave a record at another version than its twin.
  const isEdited = ({ past, phase }) => !past || past.phase !== phase;
  return (
    new Set(pairs).size === pairs.length &&
    model.records.every((record) => hasParents(record) && isInOrder(record) && isEdited(record))
  );
}

/** The first of a few tries that is sound and acceptable, or else the model as it was. */
function attempt(model, change, isAcceptable = () => true) {
  for (let tries = 0; tries < 12; tries++) {
    const changed = model.with(change());
    if (isSound(changed) && isAcceptable(changed)) return changed;
  }
  return model;
}

function withOneMore(random, model, name, menu, isAcceptable) {
  const planned = PLANNED[name] ?? {};
  const draw = () => {
    const record = randomRecord(random, model, name, menu, model.records);
    return [...model.records, { ...record, ...planned, values: { ...record.values, ...planned.values } }];
  };
  return attempt(model, draw, isAcceptable);
}

/** A model of a company with these settings and some records on every menu. */
export function randomCompany(random, settings) {
  let model = new Model(settings, []);
  for (const [menu, count] of Object.entries(COUNTS)) {
    for (let number = 1; number <= count; number++) model = withOneMore(random, model, `#${menu}${number}`, menu);
  }
  return model;
}

/** The record with all that is hidden on it drawn anew. */
function redrawn(random, model, record) {
  const earlier = model.records.slice(0, model.records.indexOf(record));
  const [fresh, ...spares] = [1, 2, 3].map(() => randomRecord(random, model, record.name, record.menu, earlier));
  // A value that came out the same would test nothing.
  for (const { key } of model.fieldsOf(record)) {
    const isOther = ({ values }) => !isDeepStrictEqual(values[key], record.values[key]);
    fresh.values[key] = ([fresh, ...spares].find(isOther) ?? fresh).values[key];
  }
  if (!model.sees(record)) {
    // With the same owner, even an action by id alone must answer alike.
    const { owner, department, state, confidential, shares } = random.chance(0.6) ? record : fresh;
    const past = record.past && { phase: record.past.phase, values: fresh.values };
    return { ...fresh, owner, department, state, confidential, shares, past };
  }
  const hidden = model.fieldsOf(record).filter((field) => !model.seesField(record, field));
  const mixed = (values) => ({ ...values, ...Object.fromEntries(hidden.map(({ key }) => [key, fresh.values[key]])) });
  const isOpen = model.may("detail", record);
  const twin = { ...record, values: mixed(record.values), file: isOpen ? record.file : fresh.file };
  if (record.past) twin.past = { phase: isOpen ? record.past.phase : fresh.phase, values: mixed(record.past.values) };
  if (record.definition && !isOpen) {
    twin.definition = { ...record.definition, ...randomDefinition(random, model.menu(record.definition.menu)) };
  }
  return twin;
}

/** Two companies that look the same to the user. Any change is kept if the model says that it cannot be seen. */
export function randomTwins(random, settings) {
  const original = randomCompany(random, settings);
  const view = original.view();
  const looksTheSame = (model) => isDeepStrictEqual(model.view(), view);
  let other = original;
  for (const index of original.records.keys()) {
    const { records } = other;
    other = attempt(other, () => records.with(index, redrawn(random, other, records[index])), looksTheSame);
  }
  return [original, other].map((twin, side) =>
    random
      .some(Object.keys(COUNTS), 0.5)
      .reduce((model, menu) => withOneMore(random, model, `#extra_${menu}${side}`, menu, looksTheSame), twin),
  );
}
