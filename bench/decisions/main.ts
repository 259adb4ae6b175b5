// Times decisions and compiling against other libraries: npx tsx bench/decisions/main.ts [users]
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import type * as Library from "../../src/engine/index.ts";
import { groupsByUser, makePolicy, makeQuestions, type Question } from "./company.ts";
import { casbin, casl, cedar, type Decide, filledTable } from "./peers.ts";

// The built library, as its users get it.
const { compile }: typeof Library = await import(new URL("../../dist/engine/index.js", import.meta.url).href);
setFlagsFromString("--expose-gc");
const collectGarbage: () => void = runInNewContext("gc");

const userCount = Number(process.argv[2] ?? 5000);
const policy = makePolicy(userCount);
const memberships = groupsByUser(policy);
const questions = makeQuestions(policy, 200_000);

/** The median time of several runs, in milliseconds. The work has been done before, so it is warm. */
function timed(runs: number, work: () => unknown): number {
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[runs >> 1] ?? 0;
}

/** What stays in memory for as long as the result does. */
function megabytesOf<Built>(build: () => Built): [Built, number] {
  const used = (): number => {
    // The second pass frees the buffers that the first found dead.
    collectGarbage();
    collectGarbage();
    const { heapUsed, arrayBuffers } = process.memoryUsage();
    return (heapUsed + arrayBuffers) / 2 ** 20;
  };
  const before = used();
  const built = build();
  return [built, used() - before];
}

/** The least that any compiler has to do. It shows how much of the growth is the processor's caches running out. */
function indexUsers({ users, groups }: Library.Policy): number {
  const rows = new Map<string, number>();
  for (const { id } of users) rows.set(id, rows.size);
  let found = 0;
  for (const { members } of groups)
    for (const member of members) if ("user" in member && rows.has(member.user)) found++;
  return found;
}

function countAllowed(decide: Decide, asked: Question[]): number {
  let allowed = 0;
  for (const question of asked) if (decide(question)) allowed++;
  return allowed;
}

const [access, megabytes] = megabytesOf(() => compile(policy));
const tenfold = makePolicy(userCount * 10);
// Ten small runs are timed as one, so that both sizes pay alike for collecting their garbage.
const atBothSizes = (work: (given: Library.Policy) => unknown): [number, number] => [
  timed(7, () => {
    for (let run = 0; run < 10; run++) work(policy);
  }) / 10,
  timed(7, () => work(tenfold)),
];
const [compileTime, tenfoldTime] = atBothSizes(compile);
const [indexTime, tenfoldIndexTime] = atBothSizes(indexUsers);
const ours: Decide = ({ user, permission }) => access.can(user, permission);
const [abilities, caslMegabytes] = megabytesOf(() => casl(policy, memberships));
const caslTime = timed(1, () => casl(policy, memberships));

const contenders: [name: string, decide: Decide, questions: number][] = [
  ["Sekisho", ours, questions.length],
  ["filled table", filledTable(policy, memberships), questions.length],
  ["CASL", abilities, questions.length],
  ["Cedar", await cedar(policy, memberships), 300],
  ["casbin", await casbin(policy, memberships), 100],
];
// Every answer is checked before any is timed, which also leaves the timing loop equally warm for all.
for (const [name, decide, count] of contenders) {
  const asked = questions.slice(0, count);
  const wrong = countAllowed((question) => decide(question) !== ours(question), asked);
  if (wrong > 0) throw new Error(`${name} answers ${wrong} of ${count} questions differently.`);
}
const micros = contenders.map(([, decide, count]) => {
  const asked = questions.slice(0, count);
  return (timed(count < questions.length ? 1 : 5, () => countAllowed(decide, asked)) * 1000) / count;
});

const [own = 0, table = 0, ofCasl = 0] = micros;
const figure = (value: number): number => Number(value.toPrecision(3));
const share = Math.round((100 * countAllowed(ours, questions)) / questions.length);
console.log(`${userCount} users, 200 departments, 100 groups, 420 permissions; ${share}% of the questions are allowed`);
console.table(
  Object.fromEntries(
    contenders.map(([name, , count], index) => {
      const each = micros[index] ?? 0;
      return [name, { "µs a decision": figure(each), "times Sekisho": figure(each / own), "equal answers": count }];
    }),
  ),
);
console.table({
  Sekisho: { "ms to build": figure(compileTime), MB: figure(megabytes) },
  "Sekisho, ten times the users": { "ms to build": figure(tenfoldTime) },
  CASL: { "ms to build": figure(caslTime), MB: figure(caslMegabytes) },
});
const atLeast = (value: number, limit: number) => ({
  measured: figure(value),
  target: `≥ ${limit}`,
  met: value >= limit,
});
const atMost = (value: number, limit: number) => ({
  measured: figure(value),
  target: `≤ ${limit}`,
  met: value <= limit,
});
console.table({
  "a decision: CASL ÷ Sekisho": atLeast(ofCasl / own, 15),
  "a decision: Sekisho ÷ filled table": atMost(own / table, 1.5),
  "building: CASL ÷ Sekisho": atLeast(caslTime / compileTime, 10),
  "memory, MB": atMost(megabytes, 10),
  "compiling ten times the users": atMost(tenfoldTime / compileTime, 12),
});
console.log(
  `Only indexing the users in a Map costs ${figure(tenfoldIndexTime / indexTime)} times as much at ten times the size.`,
);
