import { sql } from "kysely";
import type { Database } from "../../../db/database.ts";
import { BATCH, ENTRY_TEXT, extend, formatHead, type Head, START } from "./chain.ts";

export interface ChainFault {
  kind: "altered" | "missing" | "added" | "head-differs";
  /** The id of the entry, if it is known. */
  entry?: string;
  message: string;
}

export type Verdict = { intact: true; entries: number; head: string } | { intact: false; fault: ChainFault };

interface Link {
  position: string;
  entryId: string;
  hash: Buffer;
  /** Null where the entry is gone. */
  text: string | null;
}

async function* links(db: Database): AsyncGenerator<Link> {
  for (let after: string | undefined = "0"; after !== undefined; ) {
    const batch: Link[] = await db
      .selectFrom("auditChain as c")
      .selectAll("c")
      .select(sql<string | null>`(select ${ENTRY_TEXT} from audit a where a.id = c.entry_id)`.as("text"))
      .where("c.position", ">", after)
      .orderBy("c.position")
      .limit(BATCH)
      .execute();
    yield* batch;
    after = batch.at(BATCH - 1)?.position;
  }
}

function faultAt({ position, entryId: entry, hash, text }: Link, expected: Head): ChainFault | undefined {
  if (Number(position) !== expected.position) {
    return { kind: "missing", message: `Link ${expected.position} is missing from the chain, before entry ${entry}.` };
  }
  if (text === null) return { kind: "missing", entry, message: `Entry ${entry} is missing.` };
  return hash.equals(expected.hash) ? undefined : { kind: "altered", entry, message: `Entry ${entry} was altered.` };
}

/** Finds an entry that is missing from the chain although every entry up to its id should have been sealed. */
async function findUnchainedEntry(db: Database): Promise<ChainFault | undefined> {
  const { rows } = await sql<{ entry: string }>`
    select a.id as entry from audit a
    where a.id <= coalesce((select settled from audit_sealing), 0)
      and not exists (select from audit_chain c where c.entry_id = a.id)
    order by a.id limit 1`.execute(db);
  const entry = rows[0]?.entry;
  const message = `Entry ${entry} is not in the chain: it was slipped in later, or its link was removed.`;
  return entry === undefined ? undefined : { kind: "added", entry, message };
}

async function walk(db: Database, kept: Head): Promise<Verdict> {
  let head = START;
  let hashAtKept = head.hash;
  for await (const link of links(db)) {
    head = extend(head, link.text ?? "");
    const fault = faultAt(link, head);
    if (fault) return { intact: false, fault };
    if (head.position === kept.position) hashAtKept = head.hash;
  }
  const stray = await findUnchainedEntry(db);
  if (stray) return { intact: false, fault: stray };
  if (head.position >= kept.position && hashAtKept.equals(kept.hash)) {
    return { intact: true, entries: head.position, head: formatHead(head) };
  }
  const message =
    head.position < kept.position
      ? `The log had ${kept.position} entries when that head was kept, and now has ${head.position}.`
      : `The first ${kept.position} entries do not give that head: they were rewritten, or it is another log's.`;
  return { intact: false, fault: { kind: "head-differs", message } };
}

/**
 * Recomputes the whole chain and stops at the first fault. If a head saved earlier is given, the chain must contain it.
 */
export function verifyChain(db: Database, kept: Head = START): Promise<Verdict> {
  return db
    .transaction()
    .setIsolationLevel("repeatable read")
    .execute(async (open) => {
      await sql`set local statement_timeout = 0`.execute(open);
      return walk(open, kept);
    });
}
