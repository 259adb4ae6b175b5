import type { RecordInput } from "../../../../../model/api/records/records.ts";
import type { Language } from "../../../../../model/language.ts";
import { addDays, instantOf, today } from "../../../../../model/time.ts";
import type { Context } from "../../../../core/context.ts";
import { createRecords, type Outcome, updateRecords } from "../../../../guard/index.ts";
import { clientValues, contractValues, jobValues, nth, personValues, recruiterValues, resumeValues } from "./values.ts";
import { CLIENTS, PHRASES, PROFESSIONS } from "./words.ts";

const PEOPLE: Record<Language, number> = { en: 28, ja: 49 };
const STEPS = ["applied", "screening", "interview", "offer", "accepted"];
/** How many of those steps each Process has taken. Fewer get further, as in a real funnel. */
const PROGRESS = [5, 0, 2, 3, 1, 5, 2, 4, 3, 1, 0, 2, 5];
const KINDS = ["call", "meeting", "task"] as const;

function idsOf(outcomes: Outcome[]): string[] {
  return outcomes.map((outcome) => {
    if ("problem" in outcome) throw outcome.problem;
    return outcome.id;
  });
}

/** The records of the consultants who work in one language, made through the guard under their own names. */
export async function addSampleRecords(language: Language, consultants: Context[]): Promise<void> {
  const { timeZone } = nth(consultants, 0).workspace.company;
  const day = (offset: number): string => addDays(today(timeZone), offset);

  /** Deals the inputs out to the consultants in turn, and writes each share as that consultant. */
  async function asOwners<Input>(
    inputs: Input[],
    write: (context: Context, own: Input[]) => Promise<Outcome[]>,
  ): Promise<string[]> {
    const ids: string[] = [];
    for (const [first, context] of consultants.entries()) {
      const own = idsOf(
        await write(
          context,
          inputs.filter((_, index) => index % consultants.length === first),
        ),
      );
      for (const [step, id] of own.entries()) ids[first + step * consultants.length] = id;
    }
    return ids;
  }
  const add = (menu: string, count: number, input: (number: number) => RecordInput): Promise<string[]> =>
    asOwners(
      Array.from({ length: count }, (_, number) => input(number)),
      (context, own) => createRecords(context, menu, "new", own),
    );

  const companies = CLIENTS[language];
  // Numbers run on from one language to the other, so that no phone number comes twice.
  const offset = language === "ja" ? 50 : 0;
  const clients = await add("client", companies.length, (n) => ({
    phase: "active",
    values: clientValues(language, n + offset, nth(companies, n)),
  }));
  const contracts = await add("contract", clients.length, (n) => ({
    values: { ...contractValues(language, n, day(-400)), client: clients[n] },
  }));
  const recruiters = await add("recruiter", clients.length, (n) => ({
    values: { ...recruiterValues(language, n + offset, nth(companies, n)[2]), client: clients[n] },
  }));
  const jobs = await add("job", PROFESSIONS.length * 3, (n) => ({
    phase: n % 8 === 7 ? "on-hold" : "open",
    values: { ...jobValues(language, n), client: nth(clients, n), recruiter: nth(recruiters, n) },
  }));
  const people = await add("person", PEOPLE[language], (n) => ({
    phase: n % 4 ? "active" : "registered",
    values: personValues(language, n + offset),
  }));
  const resumes = await add("resume", people.length, (n) => ({
    values: { ...resumeValues(language, n), person: people[n] },
  }));

  const salary = (n: number): number => Number(resumeValues(language, n).desiredSalary);
  const fee = (n: number): string =>
    String((salary(n) * Number(contractValues(language, (n % jobs.length) % clients.length, "").feeRate)) / 100);
  const processes = await add("process", resumes.length - 7, (n) => ({
    values: {
      resume: resumes[n],
      job: nth(jobs, n),
      offeredSalary: salary(n),
      expectedFee: fee(n),
      expectedDate: day(10 + (n % 30)),
    },
  }));

  // Sales come first, dated over the past months; accepting a Process would date them all today.
  const placed = [...processes.keys()].filter((n) => nth(PROGRESS, n) === STEPS.length);
  for (const [index, n] of placed.entries()) {
    const client = (n % jobs.length) % clients.length;
    const ago = 4 + ((index * 47 + offset) % 170);
    const values = {
      client: clients[client],
      contract: contracts[client],
      process: processes[n],
      amount: fee(n),
      salesDate: day(-ago),
      startDate: day(30 - ago),
    };
    idsOf(await createRecords(nth(consultants, n), "sales", "new", [{ phase: ago > 60 ? "paid" : "booked", values }]));
  }
  const move = async (phase: string, applies: (n: number) => boolean, values = {}): Promise<void> => {
    for (const [first, context] of consultants.entries()) {
      const own = processes.filter((_, n) => n % consultants.length === first && applies(n));
      idsOf(
        await updateRecords(
          context,
          "process",
          "edit",
          own.map((id) => ({ id, phase, values })),
        ),
      );
    }
  };
  for (const [step, phase] of STEPS.entries()) await move(phase, (n) => nth(PROGRESS, n) > step);
  await move("closed", (n) => n % 7 === 3 && !placed.includes(n), { closeReason: "withdrawn" });

  await add("activity", people.length, (n) => {
    const kind = nth(KINDS, n);
    const days = (n % 17) - 7;
    const from = instantOf(`${day(days)}T${10 + (n % 8)}:00`, timeZone).toISOString();
    const record = kind === "task" ? nth(jobs, n) : people[n];
    return {
      phase: days < 0 ? "done" : "planned",
      values: { title: PHRASES[language].activities[kind], kind, from, record },
    };
  });
}
