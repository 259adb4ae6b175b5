import { expect, test } from "vitest";
import { skillFinder, skillsIn } from "./skills.ts";

test.each([
  ["Java, AWS; machine learning\n- C++ / Go", ["Java", "AWS", "machine learning", "C++", "Go"]],
  ["Node.js (5 years), ＡＷＳ, aws.", ["Node.js", "aws"]],
  ["Strong experience with Kotlin and a taste for clean SQL", ["Kotlin", "SQL"]],
  ["Javaでの開発経験3年以上、マネジメント・法人営業", ["Java", "開発経験", "マネジメント", "法人営業"]],
  ["2020, !!!", []],
])("the skills in %j", (text, skills) => {
  expect(skillsIn(text)).toEqual(skills);
});

test("a skill is found as a whole word, in any case, width or kana", () => {
  const find = skillFinder(["Java", "C", "C++", ".NET", "マネジメント", "machine learning"]);
  expect(find("JavaScript, C#, Objective")).toEqual([]);
  expect(find("ｊａｖａ8とc++でのﾏﾈｼﾞﾒﾝﾄ, ASP.NET, Machine\nLearning")).toEqual([
    "Java",
    "C++",
    ".NET",
    "マネジメント",
    "machine learning",
  ]);
});
