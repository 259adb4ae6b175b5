// The list of people with no sign-in and no guard: the same two statements, and the same values in the answer.
import Fastify from "fastify";
import { createPool } from "../../src/server/db/database.ts";

const PEOPLE = "from guarded.records r where r.menu = 'person' and r.deleted_at is null";
const pool = createPool(process.argv[2] ?? "");
const app = Fastify();

app.get("/people", async () => {
  const page = await pool.query(
    `select id, menu, version, owner, department, phase, created_at, updated_at, data ${PEOPLE} order by id desc limit $1`,
    [51],
  );
  const count = await pool.query(`select count(*)::int from (select ${PEOPLE} limit $1) found`, [10_001]);
  const items = page.rows.slice(0, 50).map(({ data: { name, kana, email, phone, mobile }, ...row }) => ({
    ...row,
    values: { name, kana, email, phone, mobile },
  }));
  return { items, total: count.rows[0].count };
});

process.send?.(await app.listen({ host: "127.0.0.1", port: 0 }));
process.on("disconnect", () => process.exit());
