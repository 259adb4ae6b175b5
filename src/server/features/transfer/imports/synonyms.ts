import { normaliseName } from "../../../../model/import/columns.ts";

type Words = Record<string, string>;

const COMPANY =
  "company, company name, account name, account, organization, organisation, organization name, organisation name, organization 1 name, 会社名, 社名, 取引先名, 顧客名, 法人名";
const PERSONAL_NAME = "full name, your name, display name, 名前, お名前, 姓名, フルネーム";
const CANDIDATE =
  "candidate, candidate name, applicant, applicant name, 候補者, 候補者名, 求職者, 求職者名, 応募者, 応募者名";

/** Other systems' names for a column on any menu, by field key, the most likely first. */
const EVERYWHERE: Words = {
  id: "record id, レコードID",
  kana: "furigana, name kana, name reading, reading, phonetic name, name yomi, ふりがな氏名, 氏名ふりがな, 名前フリガナ, カナ, よみがな, よみ, 読み, 読み仮名, 振り仮名, 氏名カナ, 名前カナ, カナ氏名, 氏名フリガナ, お名前フリガナ",
  email:
    "email address, mail, mail address, email 1, email 1 value, primary email, personal email, home email, work email, business email, contact email, email 2 address, email 2 value, email 3 address, メール, Eメール, Eメールアドレス, 電子メール, 電子メールアドレス, メールアドレス1, PCメールアドレス, メアド, 電子メール 2 アドレス",
  phone:
    "phone number, phone no, telephone, telephone number, tel, tel no, primary phone, main phone, contact number, home phone, work phone, business phone, office phone, company phone, company main phone, phone 1, phone 1 value, phone 2 value, phone 3 value, 電話, 電話番号1, 電話番号2, 電話番号3, TEL1, TEL2, TEL3, 自宅電話, 自宅電話番号, 固定電話, 代表電話, 代表電話番号, 会社電話, 会社電話番号, 勤務先電話番号, 連絡先電話番号",
  mobile:
    "mobile phone, mobile number, mobile no, mobile phone number, mobile tel, cell, cell phone, 携帯, 携帯番号, 携帯電話番号, 携帯TEL, モバイル",
  birthDate: "date of birth, dob, birthday, born, 誕生日",
  postcode: "postal code, zip, zip code, 〒",
  address:
    "full address, address 1 formatted, street address, home address, mailing address, billing address, business address, 現住所, ご住所, 自宅住所, 所在地, 本社所在地",
  memo: "notes, note, remarks, comments, comment, description, 備考, コメント, 特記事項, 説明",
  website:
    "url, web, homepage, website url, web page, website 1 value, company domain name, ホームページ, HP, Webサイト, Webページ, ウェブサイトURL",
  createdAt:
    "created date, create date, date created, creation date, created on, created time, date added, registered on, registration date, 登録日, 作成日, 作成日時",
  industry: "sector, 業界",
  client: `${COMPANY}, employer, associated company, 会社, 取引先, クライアント`,
  person: `${CANDIDATE}, 氏名`,
  position: "job title, title, role, 求人名, 求人タイトル, 募集職種",
  area: "location, work location, エリア",
  description: "job description, 業務内容, 職務内容",
  salaryMin: "min salary, minimum salary, 最低年収",
  salaryMax: "max salary, maximum salary, 最高年収",
  currentSalary: "salary, annual salary, 現年収, 現在年収, 年収",
  desiredSalary: "expected salary",
  feeRate: "fee, commission rate, 料率",
  amount: "金額, 売上",
  phase: "status, stage, ステータス, 状況",
  owner: "assigned to, consultant, オーナー, 担当コンサルタント",
};

/** Names for a column of users that says the opposite of Active. */
const BLOCKED = "block credential, block sign in, blocked, disabled, suspended, inactive, 無効";

const BY_MENU: Record<string, Words> = {
  client: {
    name: `${COMPANY}, client, client name, 企業, 名称, 名前`,
  },
  contract: { title: "name, contract, contract name, 件名, タイトル", startDate: "契約開始日", endDate: "契約終了日" },
  person: { name: `${PERSONAL_NAME}, ${CANDIDATE}, contact name` },
  recruiter: {
    name: `${PERSONAL_NAME}, contact, contact name, 担当者, 担当者名`,
    division:
      "department, dept, organization department, organization 1 department, 部署, 部署名, 部門, 所属, 所属部署",
    title: "job title, position, organization title, organization 1 title, 役職名, 肩書, 肩書き",
    phone:
      "business phone, work phone, office phone, direct phone, 会社電話, 会社電話番号, 直通電話, TEL直通, TEL部門, TEL会社",
    email: "work email, business email",
  },
  resume: { person: `name, ${PERSONAL_NAME}` },
  process: { resume: `${CANDIDATE}, 氏名` },
  activity: { title: "subject, タイトル" },
  "/users": {
    name: `${PERSONAL_NAME}, user, user name, ユーザー名, 社員名`,
    email: "user principal name, upn, user name user principal name, login, login id, ユーザープリンシパル名",
    type: "種別, 区分",
    active: `is active, status, account status, enabled, account enabled, 状態, ステータス, ${BLOCKED}`,
    departments: "department, division, team, org unit path, 組織, 所属, 所属部署, 部署名",
    groups: "group, security group, グループ",
    startDate: "開始日, 入社日",
    endDate: "終了日, 退職日",
  },
};

function wordsFor(words: Words | undefined, key: string): string[] {
  return words && Object.hasOwn(words, key) ? String(words[key]).split(", ").map(normaliseName) : [];
}

export function synonymsOf(menu: string, key: string): string[] {
  return [...wordsFor(BY_MENU[menu], key), ...wordsFor(EVERYWHERE, key)];
}

export function meansInactive(name: string): boolean {
  return wordsFor({ active: BLOCKED }, "active").includes(name);
}
