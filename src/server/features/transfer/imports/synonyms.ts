import { normaliseName } from "../../../../model/import/columns.ts";

type Words = Record<string, string>;

/** Other systems' names for a column on any menu, by field key, the most likely first. */
const EVERYWHERE: Words = {
  id: "record id, レコードID",
  kana: "furigana, name kana, name reading, reading, phonetic name, カナ, よみがな, よみ, 読み, 読み仮名, 振り仮名, 氏名カナ, 名前カナ, カナ氏名, 氏名フリガナ, お名前フリガナ",
  email: "email address, mail, mail address, email 1, メール, Eメール, Eメールアドレス, 電子メール, メアド",
  phone:
    "phone number, phone no, telephone, telephone number, tel, tel no, home phone, work phone, 電話, 自宅電話, 自宅電話番号, 固定電話, 代表電話, 連絡先電話番号",
  mobile: "mobile phone, mobile number, mobile phone number, cell, cell phone, 携帯, 携帯番号, 携帯電話番号",
  birthDate: "date of birth, dob, birthday, born, 誕生日",
  postcode: "postal code, zip, zip code, 〒",
  address: "street address, home address, 現住所, 所在地, 本社所在地",
  memo: "notes, note, remarks, comments, comment, 備考, コメント, 特記事項",
  website: "url, web, homepage, ホームページ, HP, Webサイト",
  industry: "sector, 業界",
  client: "company, company name, employer, 会社名, 会社, 社名, 取引先, クライアント",
  person: "candidate, candidate name, 候補者, 候補者名, 求職者, 氏名",
  position: "job title, title, role, 求人名, 求人タイトル, 募集職種",
  area: "location, work location, エリア",
  description: "job description, 業務内容, 職務内容",
  salaryMin: "min salary, minimum salary, 最低年収",
  salaryMax: "max salary, maximum salary, 最高年収",
  currentSalary: "現年収, 現在年収",
  desiredSalary: "expected salary",
  feeRate: "fee, commission rate, 料率",
  amount: "金額, 売上",
  phase: "status, stage, ステータス, 状況",
  owner: "assigned to, consultant, オーナー, 担当コンサルタント",
};

const PERSONAL_NAME = "full name, 名前, お名前, 姓名, フルネーム";

const BY_MENU: Record<string, Words> = {
  client: {
    name: "company, company name, client, client name, organization, organisation, 会社名, 社名, 企業, 取引先名, 法人名, 名称, 名前",
  },
  contract: { title: "name, contract, contract name, 件名, タイトル", startDate: "契約開始日", endDate: "契約終了日" },
  person: { name: `${PERSONAL_NAME}, candidate, candidate name, 候補者, 候補者名, 求職者名` },
  recruiter: {
    name: `${PERSONAL_NAME}, contact, contact name, 担当者, 担当者名`,
    division: "部署, 部署名",
    title: "job title, position, 肩書",
  },
  resume: { person: `name, ${PERSONAL_NAME}` },
  activity: { title: "subject, タイトル" },
  "/users": {
    name: `${PERSONAL_NAME}, user, user name, ユーザー名, 社員名`,
    type: "role, 種別, 区分",
    departments: "department, division, team, 所属, 所属部署, 部署名",
    groups: "group, security group, グループ",
    startDate: "開始日, 入社日",
    endDate: "終了日, 退職日",
  },
};

/** Columns that each hold a part of a field, in the order in which they are joined. */
const PARTS: Words = {
  name: "first name, given name, forename, middle name, last name, surname, family name, 姓, 名字, 名",
  kana: "セイ, 姓カナ, 姓フリガナ, メイ, 名カナ, 名フリガナ",
};

function wordsFor(words: Words | undefined, key: string): string[] {
  return words && Object.hasOwn(words, key) ? String(words[key]).split(", ").map(normaliseName) : [];
}

export function synonymsOf(menu: string, key: string): string[] {
  return [...wordsFor(BY_MENU[menu], key), ...wordsFor(EVERYWHERE, key)];
}

export function partsOf(key: string): string[] {
  return wordsFor(PARTS, key);
}
