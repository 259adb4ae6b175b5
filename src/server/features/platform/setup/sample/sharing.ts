import { ME } from "../../../../../model/filters.ts";
import type { Language } from "../../../../../model/language.ts";
import type { Context } from "../../../../core/context.ts";
import { createRecord, queryRecords } from "../../../../guard/index.ts";
import { askForRecord, shareRecord } from "../../../access/index.ts";
import { jobValues } from "./values.ts";

const WEEK = 7 * 86_400_000;

/** By login: who runs a confidential search, who helps with it, and who borrows a candidate from another department. */
const CAST = [
  { language: "en", owner: "reyes", helper: "nair", borrower: "suzuki" },
  { language: "ja", owner: "takahashi", helper: "suzuki", borrower: "nakamura" },
] as const;

const WORDS: Record<Language, { position: string; reason: string }> = {
  en: { position: "Chief Financial Officer", reason: "I have a client in Tokyo who would like to meet them." },
  ja: { position: "最高財務責任者（CFO）", reason: "大阪の求人に推薦したいため、情報を更新させてください。" },
};

function ownRecords(context: Context, menu: string, limit: number): Promise<string[]> {
  return queryRecords(context, menu, { filters: [{ field: "owner", op: "is", value: ME }] }).ids(limit);
}

/** In each language: a confidential search of two people, a candidate lent for a week, and a request that waits. */
export async function addSampleSharing(contextOf: (login: string) => Context): Promise<void> {
  const until = new Date(Date.now() + WEEK).toISOString();
  for (const { language, ...logins } of CAST) {
    const [owner, helper, borrower] = [contextOf(logins.owner), contextOf(logins.helper), contextOf(logins.borrower)];
    const { position, reason } = WORDS[language];
    const [client] = await ownRecords(owner, "client", 1);
    const [resume] = await ownRecords(owner, "resume", 1);
    const [lent = "", wanted = ""] = await ownRecords(owner, "person", 2);

    const { area, employmentType } = jobValues(language, 0);
    const values = { position, client, area, employmentType };
    const job = await createRecord(owner, "job", { confidential: true, phase: "open", values });
    await createRecord(owner, "process", { phase: "interview", values: { job: job.id, resume } });
    await shareRecord(owner, "job", job.id, helper.actor.id, { level: "edit", along: true });

    await shareRecord(owner, "person", lent, borrower.actor.id, { level: "edit", until, along: true });
    await askForRecord(borrower, "person", wanted, { level: "edit", days: 7, reason });
  }
}
