import { expect, test } from "vitest";
import { DateEvidence, readMoment } from "./read-dates.ts";
import { readNumber } from "./read-numbers.ts";

test("one day in every spelling", () => {
  const spellings = [
    ...[
      "1985-04-01",
      "1985/4/1",
      "1985.04.01",
      "1985. 4. 1.",
      "19850401",
      "１９８５／４／１",
      "31138",
      "01.04.1985",
      "1/4/85",
    ],
    ...[
      "1 Apr 1985",
      "April 1st, 1985",
      "01-APR-85",
      "Monday, 1 April 1985",
      "1985-Apr-01",
      "1. April 1985",
      "1er avril 1985",
    ],
    ...[
      "1985年4月1日",
      "1985年04月01日(月)",
      "昭和60年4月1日",
      "S60.4.1",
      "昭60/04/01",
      "㍼60年4月1日生",
      "昭和六十年四月一日",
    ],
    ...["1985-04-01T00:00:00+09:00", "1985-04-01 23:59:59Z", "1985/4/1 0:00"],
  ];
  expect(spellings.filter((text) => readMoment(text, "day-first", 2030)?.date !== "1985-04-01")).toEqual([]);
  expect(
    ["令和元年5月1日", "Mar 3, 2020", "Sept 9 2020"].map((text) => readMoment(text, "day-first", 2030).date),
  ).toEqual(["2019-05-01", "2020-03-03", "2020-09-09"]);
});

test("what is no whole date is not made into one", () => {
  const texts = [
    "1980-02-30",
    "1985",
    "4/1",
    "Apr 1985",
    "60年4月1日",
    "1985-04-01 25:00",
    "1985-04-01 soon",
    "1985-04-01 09:00 IST",
    "令和0年1月1日",
  ];
  expect(texts.filter((text) => readMoment(text, "day-first", 2030))).toEqual([]);
});

test.each([
  ["2027/4/1 3:05 PM", "15:05:00", undefined],
  ["2027年4月1日 午前12時5分", "00:05:00", undefined],
  ["1 April 2027 9am JST", "09:00:00", "+09:00"],
  ["1/4/2027 9:30 AM EST", "09:30:00", "-05:00"],
  ["1/4/2027, 9:30 PM (PDT)", "21:30:00", "-07:00"],
  ["April 1, 2027 at 9:30 AM", "09:30:00", undefined],
  ["2027/04/01 9:30:00 午後 GMT+9", "21:30:00", "+09:00"],
  ["Thu Apr 01 2027 09:30:00 GMT+0530 (India Standard Time)", "09:30:00", "+05:30"],
  ["2027-04-01T09:00:01.5-0500", "09:00:01.5", "-05:00"],
])("the time in %s", (text, time, zone) => {
  expect(readMoment(text, "day-first", 2030)).toEqual({ date: "2027-04-01", time, zone });
});

test.each([
  [["03/02/1991", "24/12/1988", "99/99/9999"], { orders: ["day-first"] }],
  [["03/02/1991", "12/24/1988"], { orders: ["month-first"] }],
  [["01/02/03", "85/04/01"], { orders: ["year-first"] }],
  [["05/05/1990", "1990-01-02", "2 Jan 1990"], { orders: ["day-first", "month-first"] }],
  [["05/05/1990", "03/02/1991"], { orders: ["day-first", "month-first"], example: "03/02/1991" }],
  [["24/12/1988", "12/24/1988"], { orders: ["day-first", "month-first"], example: "24/12/1988" }],
])("the column %j", (cells, verdict) => {
  const evidence = new DateEvidence(2030);
  for (const cell of cells) evidence.add(cell);
  expect(evidence.verdict()).toEqual(verdict);
});

test.each([
  [
    "point",
    "4500000",
    [
      "4,500,000",
      "¥4,500,000-",
      "\\4,500,000",
      "４，５００，０００円",
      "450万円",
      "4 500 000",
      "45,00,000",
      "4.5E+6",
      "JPY 4500000",
    ],
  ],
  ["point", "-1234.5", ["-1,234.50", "($1,234.50)", "▲1234.5", "1'234.5-", "−1234.5", "-£1,234.5"]],
  ["comma", "1234.5", ["1.234,50 €", "1\u202f234,5", "1234,5%"]],
  ["point", "120000000", ["1億2千万", "1億2,000万円", "1.2億", "一億二千万円", "1億 2000万", "120M"]],
  ["point", "12000000", ["1千200万円", "1千2百万", "千二百万", "12,000k", "¥12 million"]],
  [
    "point",
    undefined,
    ["500万 600万", "500万600万", "500万 600", "500円 600円", "$500 $600", "1万2億", "1万20000", "5x"],
  ],
  ["point", undefined, ["1,5", "12,34,5", "1.2.3", "400-500", "about 5", "万", "¥", "0,123"]],
])("with a %s, %s is read from each spelling", (mark, number, spellings) => {
  expect(spellings.filter((text) => readNumber(text, mark) !== number)).toEqual([]);
});
