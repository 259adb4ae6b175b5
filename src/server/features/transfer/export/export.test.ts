import { parse } from "csv-parse/sync";
import ExcelJS from "exceljs";
import iconv from "iconv-lite";
import { expect, test, vi } from "vitest";
import { useCompany } from "../../../../../test/company.ts";

const company = useCompany();
const rowsOf = (text) => parse(text, { bom: true, columns: true });
const exported = async (user, path) => rowsOf((await user.get(`/records/${path}`)).text);
const entriesOf = (user) =>
  company.sql("select action, detail from audit where actor_id = $1 and action like '%export%' order by id", [user.id]);

test("the file has what the user sees within their Export scope, and the audit log has the search", async () => {
  const { admin } = company;
  const user = await company.addUser({
    allow: {
      "job.list": "all",
      "job.detail": "own",
      "job.export": "all",
      "client.list": "own",
      "client.export": "all",
    },
  });
  await company.protect("job", "salaryMax");
  const hidden = await admin.create("client", { name: "Hidden Ltd" });
  const own = await admin.create("client", { name: "Own Ltd" }, { owner: user.id });
  const job = { skills: "=SUM(A1)", salaryMin: "1200.5", salaryMax: "9000", area: "tokyo" };
  await admin.create("job", { ...job, position: "Cook A", client: hidden.id });
  await admin.create("job", { ...job, position: "Cook B", client: own.id }, { owner: user.id });
  await admin.create("job", { position: "Driver", client: own.id });

  const rows = await exported(user, "job/export?q=cook&sort=position");
  expect(rows).toMatchObject([
    { Position: "Cook A", Client: "Restricted", Skills: "", "Salary from": "1200.5", Area: "Tokyo", Phase: "Open" },
    { Position: "Cook B", Client: "Own Ltd", Skills: "'=SUM(A1)", Owner: user.name },
  ]);
  expect(rows[0]).not.toHaveProperty("Salary to");
  const { items } = await admin.must("GET", `/audit?actor=${user.id}&action=job.export`);
  expect(items.map(({ detail }) => detail)).toEqual([
    { search: { q: "cook", sort: "position" }, format: "csv", rows: 2 },
  ]);
  expect(await exported(user, "client/export?columns=name")).toEqual([{ ID: own.id, Name: "Own Ltd" }]);
  expect((await user.get("/records/job/export?columns=salaryMax")).body.permission).toBe("job.field.salaryMax.view");
  expect((await user.get("/records/job/export?columns=nothing")).status).toBe(400);

  await admin.must("PATCH", `/groups/${user.group}`, { allow: { "job.list": "all", "job.export": "own" } });
  expect((await exported(user, "job/export")).map((row) => row.Position)).toEqual(["Cook B"]);
  expect((await user.get("/records/client/export")).status).toBe(403);
});

test("XLSX has typed cells under headers in the user's language", async () => {
  const user = await company.addUser({ language: "ja" });
  const { id } = await user.create("person", { name: "=1+1", postcode: "0600001", birthDate: "1990-01-31" });
  const body = { format: "xlsx", ids: [id], columns: ["name", "postcode", "birthDate"] };
  const { bytes, headers } = await user.post("/records/person/export", body);
  const [sheet] = (await new ExcelJS.Workbook().xlsx.load(bytes)).worksheets;
  expect(sheet.getSheetValues().flat()).toEqual([
    ...["ID", "氏名", "郵便番号", "生年月日"],
    ...[id, "=1+1", "0600001", new Date("1990-01-31")],
  ]);
  expect(decodeURIComponent(headers.get("content-disposition"))).toMatch(/個人 [\d-]+\.xlsx/);
});

test("CP932 reports what it lacks, and replaces it only when told to", async () => {
  const { admin } = company;
  const plain = await admin.create("person", { name: "髙橋 ①" });
  const rare = await admin.create("person", { name: "𠮷田", memo: "¥100 café" });
  const ask = (query) => admin.get(`/records/person/export?encoding=cp932&sort=createdAt&${query}`);
  const namesIn = ({ bytes }) => rowsOf(iconv.decode(bytes, "cp932")).map((row) => row.Name);

  expect(namesIn(await ask(`ids=${plain.id}`))).toEqual(["髙橋 ①"]);
  expect((await ask(`ids=${plain.id},${rare.id}`)).body).toMatchObject({
    code: "cannot-encode",
    total: 2,
    cells: [
      { row: 3, record: rare.id, column: "Name", characters: "𠮷" },
      { row: 3, record: rare.id, column: "Memo", characters: "¥é" },
    ],
  });
  expect(namesIn(await ask(`ids=${rare.id}&unencodable=replace`))).toEqual(["?田"]);
});

test("a long download follows the rights of the moment, and never ends as if whole when it is not", async () => {
  const user = await company.addUser({ deny: [] });
  const total = 2001;
  // Far more than the sockets hold, so that the server has to wait for the reader.
  await company.sql(
    `insert into guarded.records (id, menu, owner, created_by, data, links, keywords)
     select gen_random_uuid(), 'activity', $1, $1, jsonb_strip_nulls(jsonb_build_object(
       'title', 'Call', 'participants', nullif(n % 4, 0)::text, 'memo', repeat('x', 20000))), '{}', ''
     from generate_series(1, $2) n`,
    [user.id, total],
  );
  const begin = (signal) =>
    fetch(`${company.url}/api/v1/records/activity/export?sort=-participants`, {
      headers: { cookie: user.cookie },
      signal,
    });
  const deny = (keys) => company.admin.must("PATCH", `/groups/${user.group}`, { deny: keys });

  const whole = await begin();
  await company.addDepartment("Changes the revision");
  const ids = (await whole.text()).match(/^[\da-f-]{36}/gm);
  expect([ids.length, new Set(ids).size]).toEqual([total, total]);

  const stop = new AbortController();
  await begin(stop.signal);
  stop.abort();
  await vi.waitFor(async () => expect(await entriesOf(user)).toHaveLength(3), 30_000);

  const cut = await begin();
  await deny(["activity.export"]);
  await expect(cut.text()).rejects.toThrow("terminated");
  const begun = { action: "activity.export", detail: { rows: total } };
  const unfinished = { action: "export.end", detail: { complete: false } };
  expect(await entriesOf(user)).toMatchObject([begun, begun, unfinished, begun, unfinished]);
});
