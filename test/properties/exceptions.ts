import { isDeepStrictEqual } from "node:util";
import { findRecordMenu } from "../../src/model/catalog.ts";

// The only ways in which something hidden may make a difference to an answer. docs/security.md has the same list.

const differ = (twins, read) => !isDeepStrictEqual(read(twins[0]), read(twins[1]));
const isLive = ({ state }) => state === "live";
const menuOf = ({ before, task }, request) => findRecordMenu(before.settings.catalog, task?.menu ?? request.menu)?.key;

/** The rows or records that a task refused with a code. */
function refusedIn({ task }, code) {
  const errors = (task?.errors ?? []).filter((error) => (error.problem ?? error).code?.includes(code));
  return errors.map(({ row, record }) => row ?? record);
}

/** An undo does not say why it spared a record, so the audit log is asked. */
async function sparedFor(twin, reason) {
  return twin.task?.spared > 0 && (await twin.audited()).some(({ detail }) => detail.reason === reason);
}

/** The links to any of the named records that the user cannot see, each with how its own record stands. */
function hiddenChildren(model, parents) {
  return model.records.flatMap((record) =>
    model
      .fieldsOf(record)
      .filter((field) => parents.includes(record.values[field.key]) && !model.seesField(record, field))
      .map(({ key }) => [record.name, key, record.values[key], record.state, model.reachOn(record)]),
  );
}

/** Every value that the duplicate check may compare on a menu and that the user cannot see. */
function hiddenKeys(model, menu) {
  const rules = model.settings.duplicateCheck.rules.filter((rule) => rule.menu === menu);
  const parts = rules.flatMap(({ fields, match }) => (match === "any" ? fields.map((key) => [key]) : [fields]));
  return model.records
    .filter((record) => record.menu === menu && !model.isConcealed(record))
    .flatMap((record) =>
      parts
        .map((keys) => model.fieldsOf(record).filter(({ key }) => keys.includes(key)))
        .filter((fields) => fields.every((field) => model.mayUseField("view", record, field)))
        .filter((fields) => fields.some((field) => !model.seesField(record, field)))
        .map((fields) => [record.name, record.state, ...fields.map(({ key }) => record.values[key])]),
    );
}

/** A saved record, or a record's duplicates, but for whether there is a hidden match. */
function withoutHiddenMatch({ body: { duplicates, ...body } }) {
  return body.matches ?? { ...body, matches: duplicates?.matches ?? [] };
}

/**
 * Each has the manual's `name` for it. `tells(twin, request, twins)` says whether that twin's answer gave the exception
 * away, and is asked only when the answers differ. If the exception can test a guess, one of the audit entries of a twin
 * that tells must pass `isAudited`.
 */
export const EXCEPTIONS = [
  {
    name: "A duplicate warning",
    async tells(twin, request, twins) {
      const { before, body, task } = twin;
      const menu = menuOf(twin, request);
      if (!before.settings.duplicateCheck.reportHidden) return false;
      if (!differ(twins, (each) => hiddenKeys(each.before, menu))) return false;
      if (task) {
        const other = twins.find((each) => each !== twin);
        const blocked = (each) => refusedIn(each, "duplicate");
        const isBlockedAlone = blocked(twin).some((row) => !blocked(other).includes(row));
        return isBlockedAlone || task.flagged > other.task?.flagged || sparedFor(twin, "hidden-duplicate");
      }
      if (body.code === "duplicate") return body.hidden;
      return (body.duplicates ?? body).hidden === true && !body.code && !differ(twins, withoutHiddenMatch);
    },
    isAudited: ({ action }) => action === "record.duplicate",
  },
  {
    name: "A unique pair",
    async tells(twin, _, twins) {
      const pairs = ({ before }) =>
        before.records
          .filter((record) => record.menu === "process" && !before.sees(record))
          .map(({ state, values }) => [state, values.job, values.resume]);
      const isRefused = twin.body?.code === "not-unique" || refusedIn(twin, "not-unique").length > 0;
      return differ(twins, pairs) && (isRefused || sparedFor(twin, "not-unique"));
    },
    isAudited: ({ action }) => action === "record.duplicate",
  },
  {
    name: "A Process's Sales record",
    tells({ before, after }, request, twins) {
      const wasAccepted = ({ name }) => before.byName.get(name)?.phase === "accepted";
      const placed = after.records
        .filter((record) => record.menu === "process" && record.phase === "accepted" && !wasAccepted(record))
        .map(({ name }) => name);
      if (request.route.includes("/placements/")) placed.push(request.id);
      const sales = (each) => hiddenChildren(each.before, placed).filter(([, key]) => key === "process");
      return differ(twins, sales);
    },
  },
  {
    name: "A refused delete, restore or merge",
    async tells(twin, { route, id, body }, twins) {
      if (route.endsWith("/merge") && twin.status >= 400) {
        return differ(twins, ({ before }) => hiddenChildren(before, [body?.other]));
      }
      if (twin.body?.code === "parent-deleted") {
        const parentIn = ({ before }) => before.byName.get(before.byName.get(id).values[twin.body.field]);
        const isHidden = (each) => !parentIn(each) || !each.before.viewOf(parentIn(each));
        return twins.every(isHidden) && differ(twins, (each) => parentIn(each)?.state);
      }
      if (twin.body?.code === "still-required") return twin.body.hidden;
      const parents = refusedIn(twin, "still-required");
      return hiddenChildren(twin.before, parents).some(([name]) => isLive(twin.before.byName.get(name)));
    },
    isAudited: ({ outcome }) => outcome === "denied",
  },
  {
    name: "An action by id",
    tells({ before, task }, request, twins) {
      const action = {
        "PATCH /records/:menu/:id": "edit",
        "DELETE /records/:menu/:id": "delete",
        "POST /records/:menu/update-from-file": "update",
      }[request.route];
      const named = task ? (request.lines ?? []).map((line) => line.split(",")[0]) : [request.id];
      const standing = (model, name) => {
        const record = model.byName.get(name);
        return record && isLive(record) && model.rowsOn(record).filter((row) => model.isInScope(row, record));
      };
      return named.some((name) => {
        const record = before.byName.get(name);
        const isBlind = action && record && isLive(record) && !before.sees(record) && before.may(action, record);
        return isBlind && differ(twins, (each) => standing(each.before, name));
      });
    },
  },
  {
    name: "A record's version and time of change",
    // The twins start at the same versions, so a write that confirmed a guess by changing nothing would be caught.
    tells(_, { route, id, body }, twins) {
      if (differ(twins, (each) => ({ ...each.body, version: 0 }))) return false;
      if (route.endsWith("/merge")) return differ(twins, ({ before }) => hiddenChildren(before, [body?.other]));
      return differ(twins, ({ before }) => before.byName.get(id)?.version);
    },
  },
  {
    name: "What a record hangs on",
    tells({ before, after }, _, twins) {
      const unmarked = ({ status, body }) => JSON.stringify([status, body]).replaceAll(',"inConfidence":true', "");
      if (differ(twins, unmarked)) return false;
      if (differ(twins, ({ body }) => body)) return true;
      // An Activity goes out of sight with its record, even where its link is hidden.
      const link = before.menu("activity").fields.find(({ key }) => key === "record");
      return before.records
        .filter((record) => record.menu === "activity" && before.sees(record) && !before.seesField(record, link))
        .filter(({ name }) => !after.sees(after.byName.get(name)))
        .some(({ name }) => differ(twins, (each) => each.after.sees(each.after.byName.get(name))));
    },
  },
  // No standard user gets into Settings.
  { name: "The counts in Settings", tells: () => false },
];
