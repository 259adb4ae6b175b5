import { sql } from "kysely";
import type { MailPause } from "../../../../model/api/messaging/mail.ts";
import type { PublicContext } from "../../../core/context.ts";
import { RetryLater } from "../../../queue/task.ts";
import type { OwnMailing } from "./progress.ts";
import { mailTables } from "./tables.ts";

/** In seconds. A busy server is asked again after as long as it has been busy, within these bounds. */
const BUSY_WAIT = { least: 60, most: 900 };
/** A daily cap is counted over the last 24 hours, so room can come at any hour. */
const DAILY_WAIT = 3600;
const MAX_STALL_SECONDS = 3 * 24 * 3600;

/** Thrown to put a whole mailing back in the queue for a while. */
export class Paused extends RetryLater {
  readonly reason: MailPause["reason"];

  constructor(reason: MailPause["reason"], seconds: number) {
    super(seconds);
    this.reason = reason;
  }
}

function updateMailing(own: OwnMailing) {
  return mailTables(own).updateTable("guarded.mailings").where("id", "=", own.id);
}

/**
 * Pauses the mailing if the company has sent its messages for this minute. It then waits for a whole quiet minute,
 * so that one sign-in serves many messages. In a transaction, other servers wait here until it has committed.
 */
export async function keepToRate({ db }: PublicContext, perMinute: number | undefined): Promise<void> {
  if (perMinute === undefined) return;
  await sql`select pg_advisory_xact_lock(hashtextextended('mail rate', 0))`.execute(db);
  // The extra second allows for the time that a message takes to reach the server.
  const { rows } = await sql<{ sent: number; wait: number }>`
    select count(*)::int as sent, ceil(61 - extract(epoch from now() - max(tried_at)))::int as wait
    from guarded.mails where tried_at > now() - interval '61 seconds'`.execute(db);
  const [{ sent = 0, wait = 0 } = {}] = rows;
  if (sent >= perMinute) throw new Paused("rate", wait);
}

/** The pause for a limit of the server's. There is none once it has taken nothing of the mailing for three days. */
export async function pauseForLimit(
  own: OwnMailing,
  limit: "server-busy" | "daily-limit",
): Promise<Paused | undefined> {
  const { stalled = 0 } =
    (await updateMailing(own)
      .set({ stalledSince: sql`coalesce(stalled_since, now())` })
      .returning(sql<number>`extract(epoch from now() - stalled_since)::int`.as("stalled"))
      .executeTakeFirst()) ?? {};
  if (stalled > MAX_STALL_SECONDS) return undefined;
  const busyWait = Math.min(Math.max(stalled, BUSY_WAIT.least), BUSY_WAIT.most);
  return new Paused(limit, limit === "daily-limit" ? DAILY_WAIT : busyWait);
}

export async function noteMovingAgain(own: OwnMailing): Promise<void> {
  await updateMailing(own).set({ stalledSince: null }).where("stalledSince", "is not", null).execute();
}

/** Stores a pause for its sender to see, or clears it. */
export async function notePause(own: OwnMailing, pause?: Paused): Promise<void> {
  const pausedUntil = pause ? sql<Date>`now() + make_interval(secs => ${pause.seconds})` : null;
  await updateMailing(own)
    .set({ pause: pause?.reason ?? null, pausedUntil })
    .execute();
}
