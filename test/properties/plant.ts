import { sql } from "kysely";
import { actorFor, inTransaction, publicContext } from "../../src/server/core/context.ts";
import { DUPLICATE_CHECK } from "../../src/server/core/duplicate-rules.ts";
import { CATALOG, writeSetting } from "../../src/server/core/settings.ts";
import { json } from "../../src/server/db/database.ts";
import { addAttachment, createRecords, deleteRecords, updateRecords } from "../../src/server/guard/index.ts";
import { KEEPER } from "./random-policy.ts";
import { COUNTS } from "./random-records.ts";

// Puts a model's settings and records into a real company. Requests would take several times as long, so the
// records go straight to the guard, a menu at a time.

/** Emptying these empties all that a round can have made. */
const MADE_IN_A_ROUND = ["guarded.records", "guarded.mailings", "tasks", "reports", "savedSearches", "importMappings"];

function plantSettings({ company, names }, { catalog, policy, duplicateCheck }) {
  return company.changeSettings(async ({ db }) => {
    for (const table of [...MADE_IN_A_ROUND, "groups"]) await db.deleteFrom(table).execute();
    await db.deleteFrom("templates").where("owner", "is not", null).execute();
    const { users, groups } = names.toIds(policy);
    for (const { id, departments } of users)
      await db.updateTable("users").set({ departments }).where("id", "=", id).execute();
    const rows = groups.map(({ members, allow, deny, ...group }) => ({
      ...group,
      members: json(members),
      allow: json(allow),
      deny: json(deny),
    }));
    await db.insertInto("groups").values(rows).execute();
    await writeSetting(db, CATALOG, catalog);
    await writeSetting(db, DUPLICATE_CHECK, duplicateCheck);
  });
}

/** No duplicate rule blocks the keeper, and no accepted Process of theirs makes a Sales record. */
async function keepersContext({ company, names }, { duplicateCheck }) {
  const { services, workspace, ...rest } = await publicContext(company.server.services);
  const rules = duplicateCheck.rules.map((rule) => ({ ...rule, action: "warn" }));
  return {
    ...rest,
    services: { ...services, hooks: [] },
    workspace: { ...workspace, settings: { ...workspace.settings, [DUPLICATE_CHECK.key]: { rules } } },
    actor: actorFor(workspace, names.idOf(KEEPER)),
  };
}

function stored(outcomes) {
  const failed = outcomes.find((outcome) => outcome?.problem || outcome instanceof Error);
  if (failed) throw failed.problem ?? failed;
  return outcomes;
}

async function plantMenu(context, names, model, menu) {
  const records = model.records.filter((record) => record.menu === menu);
  // An Activity may be about an earlier one, whose id must be known first.
  for (let left = records; left.length > 0; ) {
    const waiting = left.findIndex(({ values }) => left.some(({ name }) => name === values.record));
    const batch = waiting < 0 ? left : left.slice(0, waiting);
    const inputs = batch.map((record) => {
      const { owner, department } = model.holderOf(record);
      const { phase, values } = record.past ?? record;
      return { owner, department, phase, values, confidential: record.confidential };
    });
    const outcomes = stored(await createRecords(context, menu, "import", names.toIds(inputs)));
    for (const [index, { id }] of outcomes.entries()) names.add(batch[index].name, id);
    left = left.slice(batch.length);
  }
  const empty = Object.fromEntries(model.menu(menu).fields.map(({ key }) => [key, null]));
  const edits = records
    .filter(({ past }) => past)
    .map(({ name, phase, values }) => ({
      id: name,
      phase,
      values: { ...empty, ...names.toIds(values) },
      disclose: true,
    }));
  if (edits.length > 0) stored(await updateRecords(context, menu, "update", names.toIds(edits)));
  for (const { name, file } of records.filter(({ file }) => file)) {
    await addAttachment(context, menu, names.idOf(name), { name: `${file}.txt`, content: Buffer.from(file) });
  }
}

async function plantShares(db, names, { records }) {
  const rows = records.flatMap(({ name, menu, shares = [] }) =>
    shares.map(({ user, level }) => ({ recordId: name, userId: user, giver: KEEPER, menu, level, withheld: [] })),
  );
  if (rows.length > 0) await db.insertInto("shares").values(names.toIds(rows)).execute();
  await db.updateTable("state").set({ shareRevision: sql`share_revision + 1` }).execute();
}

/** A colleague who sees everything attaches a document that shows no value. */
async function attachProfiles({ keeper, names }, model) {
  for (const { name } of model.records.filter(({ hasProfile, state }) => hasProfile && state === "live")) {
    await keeper.must("POST", names.toIds(`/records/person/${name}/documents/#profile/attach`));
  }
}

export async function plant(stage, model) {
  const { names } = stage;
  await plantSettings(stage, model.settings);
  const menus = Object.keys(COUNTS).filter((menu) => menu !== "report");
  // In one transaction every record has the same time of change, so no order depends on how fast this runs.
  await inTransaction(await keepersContext(stage, model.settings), async (open) => {
    for (const menu of menus) await plantMenu(open, names, model, menu);
    for (const menu of menus.toReversed()) {
      const binned = model.records.filter((record) => record.menu === menu && record.state === "binned");
      const ids = binned.map(({ name }) => names.idOf(name));
      if (ids.length > 0) stored(await deleteRecords(open, menu, "delete", ids));
    }
    await plantShares(open.db, names, model);
    const reports = model.records
      .filter(({ menu }) => menu === "report")
      .map(({ name, owner, department, definition }) => ({
        ...names.toIds({ id: name, owner, department }),
        name: json({ en: name.slice(1), ja: name.slice(1) }),
        definition: json(definition),
      }));
    await open.db.insertInto("reports").values(reports).execute();
  });
  await attachProfiles(stage, model);
}
