import { label } from "../language.ts";
import { field, LISTED, type MenuDescription, REQUIRED } from "./describe.ts";
import { options } from "./option-lists.ts";

export const person: MenuDescription = {
  key: "person",
  label: label("Person", "個人"),
  titleFields: ["name"],
  phases: options({
    registered: ["Registered", "登録"],
    active: ["Job hunting", "転職活動中"],
    placed: ["Placed", "決定"],
    inactive: ["Inactive", "休止"],
  }),
  fields: [
    field("name", "text", "Name", "氏名", REQUIRED),
    field("kana", "text", "Kana", "フリガナ", LISTED),
    field("email", "email", "Email", "メールアドレス", LISTED),
    field("phone", "phone", "Phone", "電話番号", LISTED),
    field("mobile", "phone", "Mobile", "携帯電話", LISTED),
    field("birthDate", "date", "Birth date", "生年月日"),
    field("postcode", "text", "Postcode", "郵便番号"),
    field("address", "text", "Address", "住所"),
    field("memo", "long-text", "Memo", "メモ"),
  ],
};

export const resume: MenuDescription = {
  key: "resume",
  label: label("Resume", "レジュメ"),
  titleFields: ["person", "title"],
  phases: options({ available: ["Available", "紹介可能"], "on-hold": ["On hold", "保留"], closed: ["Closed", "終了"] }),
  fields: [
    field("person", "link", "Person", "個人", { ...REQUIRED, target: "person" }),
    field("title", "text", "Title", "タイトル", LISTED),
    field("desiredCategory", "multi-choice", "Desired category", "希望職種", { ...LISTED, options: "category" }),
    field("desiredArea", "multi-choice", "Desired area", "希望勤務地", { ...LISTED, options: "area" }),
    field("currentSalary", "currency", "Current salary", "現在の年収"),
    field("desiredSalary", "currency", "Desired salary", "希望年収", LISTED),
    field("source", "choice", "Source", "登録経路", { options: "source" }),
    field("summary", "long-text", "Summary", "職務要約"),
    field("skills", "long-text", "Skills", "スキル"),
    field("education", "long-text", "Education", "学歴"),
  ],
};
