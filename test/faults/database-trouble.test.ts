import { expect, inject, test } from "vitest";
import { createLog } from "../../src/server/core/log.ts";
import { useCompany } from "../company.ts";
import { query } from "../database.ts";

const company = useCompany({ log: createLog("silent") });

test("while the database is away nothing is allowed from what the server remembers, and it recovers by itself", async () => {
  const user = await company.addUser();
  const name = new URL(company.database.url).pathname.slice(1);
  const connections = (allowed) => query(inject("postgresUrl"), `alter database ${name} allow_connections ${allowed}`);
  const statuses = async () => [(await user.get("/me")).status, (await user.get(`${company.url}/healthz`)).status];
  expect(await statuses()).toEqual([200, 200]);

  await connections(false);
  await query(
    inject("postgresUrl"),
    "select pg_terminate_backend(pid, 10000) from pg_stat_activity where datname = $1",
    [name],
  );
  const away = await statuses().finally(() => connections(true));
  expect(away).toEqual([503, 503]);
  expect(await statuses()).toEqual([200, 200]);
});

test("PostgreSQL's report of a full disk becomes a clear error, and nothing is half saved", async () => {
  await company.sql(`
    create function full_disk() returns trigger language plpgsql as $$ begin raise disk_full; end $$;
    create trigger full_disk before insert on audit for each row execute function full_disk()`);
  const answer = await company.admin.post("/records/client", { values: { name: "No room" } });
  expect(answer.body).toMatchObject({ status: 507, code: "disk-full" });
  expect((await company.admin.list("client")).total).toBe(0);
});
