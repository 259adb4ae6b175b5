import { beforeAll, describe, expect, test } from "vitest";
import { useCompany } from "../../../test/company.ts";

const company = useCompany();
const titles = ({ items }) => items.map(({ title }) => title);

describe("keywords", () => {
  const TAKAHASHI = "髙橋 一郎";
  const YAMAZAKI = "山崎花子";
  const ZOE = "Zoë O'Brien-Müller";
  const CAROL = "Carol Strauß";

  beforeAll(async () => {
    const { admin } = company;
    await admin.create("person", {
      name: TAKAHASHI,
      kana: "タカハシ イチロウ",
      phone: "03-1234-5678",
      postcode: "060-0001",
    });
    await admin.create("person", {
      name: YAMAZAKI,
      kana: "やまざきはなこ",
      mobile: "09087654321",
      memo: "Java経験10年、100% remote",
    });
    await admin.create("person", {
      name: ZOE,
      email: "zoe.ob@example.com",
      memo: "Knows C++ (and a_b)",
      phone: "+44 20 7946 0000",
    });
    await admin.create("person", { name: CAROL, email: "zoe.obrien@example.org", memo: "axb \\ back" });
  });

  test.each([
    [
      TAKAHASHI,
      [
        "高橋",
        "髙橋一郎",
        "高橋　一郎",
        "一郎 高橋",
        "橋",
        "郎",
        "たかはし",
        "ﾀｶﾊｼ",
        "たかはしいち",
        "0312345678",
        "03 1234 5678",
        "０３−１２３４−５６７８",
        "5678",
        "+81 3-1234-5678",
        "0600001",
      ],
    ],
    [
      YAMAZAKI,
      [
        "山﨑",
        "山崎 花子",
        "花",
        "ヤマザキ",
        "ﾔﾏｻﾞｷ",
        "090-8765-4321",
        "4321",
        "java",
        "経験",
        "Java経験",
        "100%",
        "%",
      ],
    ],
    [
      ZOE,
      [
        "zoe bri",
        "ＭＵＬＬＥＲ",
        "o’brien",
        "Müller, Zoë",
        "zoe.ob@example.com",
        "@example.com",
        "c++",
        "a_b",
        "020 7946 0000",
      ],
    ],
    [CAROL, ["strauss", "car", "example.org", "\\"]],
  ])("find %s alone", async (name, queries) => {
    for (const q of queries) expect(titles(await company.admin.list("person", { q })), q).toEqual([name]);
  });

  test("punctuation is text, never syntax", async () => {
    for (const q of [
      "'",
      "a & b | !c",
      "zoe:*",
      "(",
      "'; drop table users; --",
      "_x",
      "a<->b",
      "*",
      '"',
      "x\\'",
      "😀",
    ]) {
      const found = titles(await company.admin.list("person", { q }));
      expect(
        found.filter((title) => title !== ZOE),
        q,
      ).toEqual([]);
    }
  });

  test("an edit is searchable at once, and the old value no more", async () => {
    const { id } = await company.admin.create("client", { name: "Oldname" });
    await company.admin.must("PATCH", `/records/client/${id}`, { values: { name: "Newname" } });
    expect((await company.admin.must("GET", "/search?q=newn")).items).toMatchObject([{ id, menu: "client" }]);
    expect((await company.admin.must("GET", "/search?q=oldn")).items).toEqual([]);
  });
});

describe("filters, sorting and paging", () => {
  const JOBS = [
    { position: "beta", salaryMin: "900", area: "osaka" },
    { position: "Émile", salaryMin: "10000", area: "tokyo" },
    { position: "Alpha" },
    { position: "zeta", salaryMin: "900", area: "remote" },
    { position: "Delta" },
  ];
  const clients = [];
  let other;

  beforeAll(async () => {
    other = await company.addUser({ name: "Zed" });
    for (const name of ["Yew", "Ash"]) clients.push((await company.admin.create("client", { name })).id);
    for (const [n, values] of JOBS.entries()) {
      await (n === 0 ? other : company.admin).create(
        "job",
        { ...values, client: clients[n % 2] },
        { phase: n === 3 ? "filled" : "open" },
      );
    }
  });

  test.each([
    ["position", "Alpha beta Delta Émile zeta"],
    ["-position", "zeta Émile Delta beta Alpha"],
    ["salaryMin", "beta zeta Émile Alpha Delta"],
    ["-salaryMin", "Émile zeta beta Delta Alpha"],
    ["area", "Émile beta zeta Alpha Delta"],
    ["client", "Émile zeta beta Alpha Delta"],
    ["-owner", "beta Delta zeta Alpha Émile"],
    ["updatedAt", "beta Émile Alpha zeta Delta"],
    ["", "Delta zeta Alpha Émile beta"],
  ])("sort=%s pages to the very end, ties and empty values included", async (sort, expected) => {
    // A search is paged by other SQL than a plain list.
    const everything = [{ field: "position", op: "not-empty" }];
    for (const [limit, filters] of [
      [1, []],
      [2, []],
      [5, []],
      [1, everything],
      [2, everything],
    ]) {
      const found = [];
      let cursor = "";
      do {
        const page = await company.admin.list("job", { sort, limit, cursor, filters });
        found.push(...titles(page));
        cursor = page.next;
      } while (cursor);
      expect(found.join(" ")).toBe(expected);
    }
  });

  test("each kind of filter picks its records", async () => {
    const pick = async (field, op, value) =>
      titles(await other.list("job", { sort: "position", filters: [{ field, op, value }] })).join(" ");
    expect(await pick("position", "contains", "ETA")).toBe("beta zeta");
    expect(await pick("position", "contains", "%")).toBe("");
    expect(await pick("position", "is", "alpha")).toBe("Alpha");
    expect(await pick("salaryMin", "at-least", 1000)).toBe("Émile");
    expect(await pick("salaryMin", "empty")).toBe("Alpha Delta");
    expect(await pick("area", "is", ["osaka", "remote"])).toBe("beta zeta");
    expect(await pick("area", "is-not", "osaka")).toBe("Alpha Delta Émile zeta");
    expect(await pick("client", "is", clients[1])).toBe("Émile zeta");
    expect(await pick("owner", "is", "me")).toBe("beta");
    expect(await pick("phase", "is", "filled")).toBe("zeta");
    expect(await pick("createdAt", "at-most", "2001-01-01")).toBe("");
  });

  test("a day in a filter is the company's day", async () => {
    await company.admin.create("activity", { title: "Late", from: "2027-03-31T15:30:00Z" });
    const until = async (value) =>
      (await other.list("activity", { filters: [{ field: "from", op: "at-most", value }] })).total;
    expect([await until("2027-03-31"), await until("2027-04-01")]).toEqual([0, 1]);
  });

  test.each([
    ["limit=501", "limit"],
    ["sort=nothing", "nothing"],
    ["cursor=abc", "cursor"],
    [
      `sort=salaryMin&cursor=${Buffer.from('["salaryMin","00000000-0000-7000-8000-000000000000","x"]').toString("base64url")}`,
      "cursor",
    ],
    ["filters={", "filters"],
    ['filters=[{"field":"salaryMin","op":"contains","value":"1"}]', "salaryMin"],
    ['filters=[{"field":"salaryMin","op":"is","value":"much"}]', "salaryMin"],
    ['filters=[{"field":"owner","op":"is","value":"x"}]', "owner"],
  ])("%s is refused, naming %s", async (query, field) => {
    expect((await other.get(`/records/job?${query}`)).body).toMatchObject({ status: 400, errors: [{ field }] });
  });
});
