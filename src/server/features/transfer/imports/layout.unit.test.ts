import ExcelJS from "exceljs";
import iconv from "iconv-lite";
import { expect, test, vi } from "vitest";
import { builtInCatalog } from "../../../../model/built-in/index.ts";
import { textOf } from "../../../lib/spreadsheets/sheet.ts";
import { cellReader } from "./cell-values.ts";
import { layOut, requireUnambiguous } from "./layout.ts";
import { recordTargets } from "./targets.ts";

// The keys of links depend on what a user may see, which takes a database. moving-in.test.ts has those.
vi.mock("./link-keys.ts", () => ({ linkKeys: () => [] }));

const context = {
  actor: { type: "admin", language: "en" },
  workspace: {
    catalog: builtInCatalog(),
    company: { currency: "JPY", timeZone: "Asia/Tokyo" },
    users: new Map([["u1", { id: "u1", name: "Ada", email: null, departments: [], hasAccess: true }]]),
    departments: new Map([["d1", { id: "d1", name: "Sales", parent: null }]]),
  },
};

/** Each row's values with its links as written, or else the code of its fault or of the file's. */
async function read(menu, file) {
  try {
    const layout = await layOut(Buffer.from(file), {}, recordTargets(context, menu, "import"));
    requireUnambiguous(layout);
    return layout.table.rows.map((row) => {
      const readings = layout.columns.map((column) => {
        const cell = column.cellIn(row);
        return [column.target.key, cellReader(context, column, () => [textOf(cell)])(cell, row)];
      });
      const fault = layout.misshapen.get(row) ?? readings.find(([, { fault }]) => fault)?.[1].fault;
      return fault ?? Object.fromEntries(readings.flatMap(([key, { value }]) => (value ? [[key, value]] : [])));
    });
  } catch (error) {
    return error.code ?? error;
  }
}

const ANN = { name: "Ann Lee", email: "a@example.com" };
const YAMADA = { name: "山田 太郎" };
const PEOPLE = "Name,Email\nAnn Lee,a@example.com\n";
const salary = (currentSalary) => [{ currentSalary }];

// biome-ignore format: one case to a line
test.each([
  ["person", "Surname,Given name\nLee,Ann\n山田,太郎", [{ name: "Ann Lee" }, YAMADA]],
  ["person", "Name,Vorname\nLee,Ann", [{ name: "Ann Lee" }]],
  ["person", "Name,Last name\nAnn Lee,Lee", [{ name: "Ann Lee" }]],
  ["person", "Name,Surname\nLeena,Lee", [{ name: "Leena Lee" }]],
  ["person", "Name,First Name,Last Name\n,Ann,Lee", [{ name: "Ann Lee" }]],
  ["person", "First name,What is your family name?\nAnn,Lee", [{ name: "Ann Lee" }]],
  ["person", "姓 / Last name,名 / First name\n山田,太郎", [YAMADA]],
  ["person", "Name,Memo,\nCandidate,Note,\nAnn Lee,,Consultant", [{ name: "Candidate", memo: "Note" }, { name: "Ann Lee" }]],
  ["person", "Name,Given Name,Family Name\n太郎 山田,太郎,山田", [YAMADA]],
  ["person", "氏名,電話番号1,電話番号2,電話番号3\n森,090,1234,5678", [{ name: "森", phone: "090-1234-5678" }]],
  ["client", "Name,Company\nAnn Lee,Acme", [{ name: "Acme" }]],
  ["person", "名前,苗字\n太郎,山田", [YAMADA]],
  ["person", "Candidate First Name*,Last name (as in passport),Email [Required]\nAnn,Lee,a@example.com", [ANN]],
  ["person", "氏名（名）,氏名（姓）※必須,フリガナ（セイ）,フリガナ（メイ）\n太郎,山田,ヤマダ,タロウ", [{ ...YAMADA, kana: "ヤマダ タロウ" }]],
  ["person", "氏名（カナ）,氏名（漢字）,電話番号（携帯）,電話番号（緊急連絡先）\nヤマダ,山田 太郎,090-1,03-1", [{ ...YAMADA, kana: "ヤマダ", mobile: "090-1" }]],
  ["person", "氏名,,フリガナ,,メール\n姓,名,姓,名,\n山田,太郎,ヤマダ,タロウ,a@example.com", [{ ...YAMADA, kana: "ヤマダ タロウ", email: ANN.email }]],
  ["person", "Name,Contact,\n,Email,Phone\nAnn Lee,a@example.com,03-1", [{ ...ANN, phone: "03-1" }]],
  ["person", "Name,Email\n氏名,メールアドレス\nAnn Lee,a@example.com", [ANN]],
  ["person", "Ann Lee,a@example.com,Consultant\nBo Hart,b@example.com,Cook", "no-header"],
  ["person", "Name,Born (MM/DD/YYYY)\nAnn Lee,03/02/1991", [{ name: "Ann Lee", birthDate: "1991-03-02" }]],
  ["person", "Name,Birthday\nA,--04-21\nB,1/1/4501\nC,0000/00/00", [{ name: "A" }, { name: "B" }, { name: "C" }]],

  ["person", "Name,Department (optional)\nAnn Lee,Sales", [{ name: "Ann Lee" }]],
  ["person", "Name,department\nAnn Lee,Sales", [{ name: "Ann Lee" }]],
  ["person", "Name,Owner,Department\nAnn Lee,Ada,Sales", [{ name: "Ann Lee", owner: "u1", department: "d1" }]],
  ["recruiter", "Name,Owner,Department\nAnn Lee,Ada,Sales", [{ name: "Ann Lee", owner: "u1", division: "Sales" }]],
  ["recruiter", "ID,Division,Department\n019a0000-0000-7000-8000-000000000000,,Sales", [{ department: "d1" }]],
  ["recruiter", "Title,First Name,Last Name,Home Phone,Business Phone\nDr.,Ann,Lee,045-1,03-1\n,Bo,Hart,045-2,", [{ name: "Ann Lee", phone: "03-1" }, { name: "Bo Hart", phone: "045-2" }]],
  ["recruiter", "Salutation,First Name,Last Name,Title,Account Name,Contact Owner,MobilePhone\nMs.,Ann,Lee,CFO,Acme,Zed,090-1", [{ name: "Ann Lee", title: "CFO", client: "Acme", mobile: "090-1" }]],
  ["person", "肩書き,名,姓,番地 (会社),番地 (自宅),市町村 (自宅),都道府県 (自宅),郵便番号 (自宅),電子メール アドレス,名前フリガナ,姓フリガナ\n,太郎,山田,,芝1-2,港区,東京都,105-0014,a@example.com,タロウ,ヤマダ", [{ ...YAMADA, kana: "ヤマダ タロウ", address: "東京都港区芝1-2", postcode: "105-0014", email: ANN.email }]],
  ["person", "Name,E-mail 1 - Value,Phone 1 - Type,Phone 1 - Value,Phone 2 - Type,Phone 2 - Value\nAnn Lee,a@example.com ::: b@example.com,Mobile,090-1,Work,03-1\nBo,,Work Fax,03-2,,", [{ ...ANN, phone: "03-1", mobile: "090-1" }, { name: "Bo" }]],
  ["client", "Account Name,Shipping Street,Billing Street,Billing City,Billing Zip/Postal Code\nGlobex,Dock 2,1 Leeds Rd,Leeds,LS1", [{ name: "Globex", address: "1 Leeds Rd, Leeds, LS1" }]],
  ["client", "Record ID,Company name,Create Date,Street Address,City\n51,Globex,2024-03-14 09:30,1 Main St,Leeds", [{ name: "Globex", createdAt: "2024-03-14T00:30:00.000Z", address: "1 Main St, Leeds" }]],
  ["client", "Account Name,Created Date\nGlobex,3/4/2024", [{ name: "Globex" }]],
  ["resume", "レコードの開始行,氏名,希望勤務地[東京],希望勤務地[大阪],学歴\n*,森,1,,A高校\n,森,1,,B大学", [{ person: "森", desiredArea: ["tokyo"], education: "A高校\nB大学" }]],
  ["person", "New record flag,Name,Phone\n*,Bo,03-1\n,Bo,03-2", [{ name: "Bo", phone: "03-1" }, "continued-row"]],

  ["resume", "現在の年収（万円）\n450\n500万円", [...salary("4500000"), ...salary("5000000")]],
  ["resume", "（単位：千円）\n現在の年収,スキル\n4500,", salary("4500000")],
  ["resume", "氏名,現在の年収\n,（万円）\n,450", salary("4500000")],
  ["resume", "Current salary (k)\n4500", salary("4500000")],
  ["resume", "Current salary (monthly)\n4500", "no-known-columns"],
  ["resume", "Current salary (USD)\n80000", ["other-currency"]],
  ["resume", "Current salary,Currency\n80000,EUR\n80000,JPY", ["other-currency", ...salary("80000")]],
  ["resume", 'Current salary;Skills\n$80,000;\n80000 GBP;\n35%;\n\\80,000.5;', ["other-currency", "other-currency", "not-an-amount", ...salary("80000.5")]],

  ["person", `${PEOPLE}Total: 1 record,\n`, [ANN]],
  ["person", `${PEOPLE}合計,1件\n以上\n※社外秘`, [ANN]],
  ["person", `${PEOPLE}Page 1 of 2\n${PEOPLE}Total,2`, [ANN, ANN]],
  ["person", `${PEOPLE},\nMy report,\nCopyright (c) 2026 Acme,\nGenerated By: Ada,\nAcme Ltd,`, [ANN]],
  ["person", `${PEOPLE}\nExported on,2026-12-01`, [ANN]],
  ["person", `${PEOPLE}\nAcme Recruiting`, [ANN, "stray-row"]],
  ["person", `${PEOPLE}Bo Hart\n(2 rows affected)`, [ANN, { name: "Bo Hart" }]],
  ["person", `${PEOPLE}2026/12/01 現在\n以上、1件`, [ANN]],
  ["person", `${PEOPLE}This report is for the named recipient only.`, [ANN, "stray-row"]],
  ["person", `${PEOPLE}\nBo Hart,`, [ANN, { name: "Bo Hart" }]],
  ["sales", "Client,Amount\nAcme,5\nTotal,7", [{ client: "Acme", amount: "5" }, "total-row"]],

  ["person", "Name,Email\nAnn Lee,a@example.com,", [ANN]],
  ["person", "Name,Email,Memo\nAnn Lee,a@example.com\nBo Hart", [ANN, { name: "Bo Hart" }]],
  ["person", "Name,Kana,Memo\nLee, Ann,アン,", ["extra-cells"]],
  ["person", "氏名,住所,郵便番号,メモ\n森,芝1-2,301号室,105-0014,", ["extra-cells"]],
  ["sales", "Client,Amount,Note\nAcme,45,000,", ["extra-cells"]],
  ["person", "氏名,メモ\n森,月曜に電話\n在宅希望\n林,済", [{ name: "森", memo: "月曜に電話" }, "broken-line", { name: "林", memo: "済" }]],
  ["person", "Name,Memo,Email\nAnn Lee,Called\nWants remote,a@example.com", ["broken-line", "broken-line"]],
])("a file for %s reads right or is refused: %j", async (menu, file, expected) => {
  expect(await read(menu, file)).toEqual(expected);
});

test("a Japanese header shows its code page", async () => {
  expect(await read("person", iconv.encode("氏名\n山田 太郎", "euc-jp"))).toEqual([YAMADA]);
});

test("a workbook's formats and merged cells are read as they show", async () => {
  const workbook = new ExcelJS.Workbook();
  const sheet = workbook.addWorksheet();
  const formats = ['0"万円"', '#,##0,"千円"', '0"万"0000"円"', '"¥"#,##0;[Red]\\-"¥"#,##0', "[$$-409]#,##0", "#,##0"];
  sheet.addRow(["Position", "Salary from (千円)", "Area"]);
  for (const numFmt of formats) sheet.addRow(["Cook", 450_000]).getCell(2).numFmt = numFmt;
  sheet.addRows([
    ["Baker", null, "Osaka", "an unmatched line"],
    [null, null, null, "and another"],
  ]);
  sheet.mergeCells("A8:A9");
  const rows = await read("job", await workbook.xlsx.writeBuffer());
  expect(rows.map((row) => row.salaryMin ?? row)).toEqual([
    ...["4500000000", "450000", "450000", "450000000", "other-currency", "450000000"],
    { position: "Baker", area: "osaka" },
  ]);
});
