import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import pg from "pg";
import { from as copyFrom } from "pg-copy-streams";
import { v7 } from "uuid";
import { type Catalog, findRecordMenu } from "../../src/model/catalog.ts";
import { indexEntries } from "../../src/server/lib/text/index-entries.ts";
import { foldValues } from "../../src/server/lib/text/sort-keys.ts";
import { type MenuKey, SHARES, seeded, valueMakers } from "./generate.ts";

export interface Owner {
  id: string;
  department: string;
}

const FIRST_RECORD = Date.UTC(2021, 0, 1);
const FIVE_YEARS = 5 * 365 * 86_400_000;

const quoted = (text: string): string => `"${text.replaceAll('"', '""')}"`;

/** The menus are interleaved in time, as years of work would leave them, so that no menu lies together on the disk. */
function* rows(catalog: Catalog, owners: Owner[], size: number): Generator<string> {
  const random = seeded(20_260_401);
  const menus = Object.keys(SHARES) as MenuKey[];
  const ids = new Map(menus.map((menu) => [menu, [] as string[]]));
  const makers = valueMakers(random, (menu, number) => {
    const made = ids.get(menu) ?? [];
    return made[number ?? Math.floor(random() * made.length)] ?? "";
  });
  const ownerOf = new Map<unknown, Owner | undefined>();
  const rounds = size / 100;
  for (let round = 0; round < rounds; round++) {
    let lines = "";
    for (const key of menus) {
      const menu = findRecordMenu(catalog, key);
      const made = ids.get(key) ?? [];
      for (let count = 0; menu && count < Math.round(SHARES[key] * 100); count++) {
        const at = new Date(FIRST_RECORD + Math.floor((FIVE_YEARS * round) / rounds) + count * 1000);
        const id = v7({ msecs: at.getTime(), random: Uint8Array.from({ length: 16 }, () => random() * 256) });
        const phase = menu.phases[Math.floor(random() ** 2 * menu.phases.length)]?.key;
        const data = makers[key](made.length);
        // A candidate's Resumes and Processes are their consultant's.
        const owner = ownerOf.get(data.person ?? data.resume) ?? owners[Math.floor(random() * owners.length)];
        ownerOf.set(id, owner);
        const { links, keywords } = indexEntries(menu, data);
        const cells = [id, key, owner?.id, owner?.department, phase, at.toISOString(), at.toISOString(), owner?.id];
        lines += `${cells.join()},${[JSON.stringify(data), JSON.stringify(foldValues(menu, data)), `{${links.join()}}`, keywords].map(quoted).join()}\n`;
        made.push(id);
      }
    }
    yield lines;
  }
}

/** Loads the records straight into the table, and builds its indexes afterwards, which is far quicker. */
export async function seedRecords(url: string, catalog: Catalog, owners: Owner[], size: number): Promise<void> {
  const client = new pg.Client(url);
  await client.connect();
  await client.query("set maintenance_work_mem = '1GB'");
  await client.query("begin");
  const { rows: indexes } = await client.query<{ indexname: string; indexdef: string }>(
    "select indexname, indexdef from pg_indexes where tablename = 'records' and indexname <> 'records_pkey'",
  );
  for (const { indexname } of indexes) await client.query(`drop index guarded.${indexname}`);
  const columns =
    "id, menu, owner, department, phase, created_at, updated_at, created_by, data, folded, links, keywords";
  await pipeline(
    Readable.from(rows(catalog, owners, size)),
    client.query(copyFrom(`copy guarded.records (${columns}) from stdin csv`)),
  );
  await client.query(`
    update guarded.records activity set about = guarded.subjects(subject) from guarded.records subject
    where activity.menu = 'activity' and subject.id = (activity.data ->> 'record')::uuid`);
  for (const { indexdef } of indexes) await client.query(indexdef);
  await client.query("commit");
  await client.query("vacuum analyze guarded.records");
  await client.end();
}
