import { isDeepStrictEqual } from "node:util";
import { expect, test } from "vitest";
import { SOAK_TIMEOUT } from "../faults/rounds.ts";
import { Draw } from "./draw.ts";
import { EXCEPTIONS } from "./exceptions.ts";
import { randomSettings } from "./random-policy.ts";
import { randomTwins } from "./random-records.ts";
import { playRounds } from "./rounds.ts";
import { useStage } from "./stage.ts";
import { OPENING, STEPS } from "./steps.ts";

// Two companies differ only in what one user may not see. That user makes the same requests in both.

const ROUTES = Object.keys(STEPS);
const stages = [useStage(), useStage()];

const answerOf = ({ status, headers, body, task, mail }) => ({ status, headers, body, task, mail });

/** What the user could go on to find, in an order that hidden records do not change. */
function sightOf(model) {
  const views = model.view().map((view) => [view.name, { ...view, version: model.byName.get(view.name).version }]);
  return Object.fromEntries(views);
}

/** The exception that lets the twins differ, if there is one. It fails if that should have been audited and was not. */
async function findException(request, twins) {
  const unaudited = [];
  for (const { name, tells, isAudited } of EXCEPTIONS) {
    for (const twin of twins) {
      if (!(await tells(twin, request, twins))) continue;
      if (!isAudited || (await twin.audited()).some(isAudited)) return name;
      unaudited.push(name);
    }
  }
  expect(unaudited, "told without an entry in the audit log").toEqual([]);
}

async function play(round) {
  const models = randomTwins(round.random, randomSettings(round));
  await Promise.all(stages.map((stage, side) => stage.set(models[side])));
  expect(sightOf(stages[0].model)).toEqual(sightOf(stages[1].model));
  if (!isDeepStrictEqual(models[0].records, models[1].records)) round.tally.add("twins that differ");
  if (models[0].records.some((record) => models[0].isConcealed(record))) round.tally.add("concealed record");

  const draw = new Draw(round.random, () => stages.map(({ model }) => model));
  for (const [request, number] of round.requests(draw, ROUTES, 65, OPENING)) {
    const twins = await Promise.all(stages.map((stage) => stage.play(request, number)));
    const isRead = twins[0].after === twins[0].before;
    const [first, second] = twins.map((twin) => ({ ...answerOf(twin), sight: isRead || sightOf(twin.after) }));
    const exception = !isDeepStrictEqual(first, second) && (await findException(request, twins));
    if (!exception) {
      expect(first).toEqual(second);
      round.note(draw, twins[0]);
      continue;
    }
    round.tally.add(exception);
    // They may no longer be twins. If they still are, only the result of the task must not come up again.
    if (!isDeepStrictEqual(first.sight, second.sight)) return;
    for (const [side, { task }] of twins.entries()) if (task) await stages[side].forgetTask(task.id);
  }
}

test("what a user may not see makes no difference to their answers", { timeout: SOAK_TIMEOUT }, async () => {
  const tally = await playRounds({ short: 4, long: 200 }, play);
  tally.expectVariety(ROUTES, {
    usual: ["twins that differ", "concealed record"],
    rare: ["A duplicate warning", "A refused delete, restore or merge", "An action by id"],
  });
});
