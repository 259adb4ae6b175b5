import { label } from "../language.ts";
import { field, LISTED, type MenuDescription, REQUIRED } from "./describe.ts";
import { options } from "./option-lists.ts";

export const client: MenuDescription = {
  key: "client",
  label: label("Client", "企業"),
  titleFields: ["name"],
  phases: options({ prospect: ["Prospect", "見込み"], active: ["Active", "取引中"], dormant: ["Dormant", "休眠"] }),
  fields: [
    field("name", "text", "Name", "企業名", REQUIRED),
    field("industry", "choice", "Industry", "業種", { ...LISTED, options: "industry" }),
    field("address", "text", "Address", "住所", LISTED),
    field("phone", "phone", "Phone", "電話番号", LISTED),
    field("website", "url", "Website", "ウェブサイト"),
    field("memo", "long-text", "Memo", "メモ"),
  ],
};

export const contract: MenuDescription = {
  key: "contract",
  label: label("Contract", "契約"),
  sublistOf: { menu: "client", field: "client" },
  titleFields: ["title", "client"],
  phases: options({ active: ["In force", "有効"], draft: ["Draft", "交渉中"], ended: ["Ended", "終了"] }),
  fields: [
    field("title", "text", "Title", "契約名", LISTED),
    field("client", "link", "Client", "企業", { ...REQUIRED, target: "client" }),
    field("feeRate", "number", "Fee rate (%)", "手数料率（%）"),
    field("fixedFee", "currency", "Fixed fee", "固定手数料"),
    field("startDate", "date", "Start", "開始日", LISTED),
    field("endDate", "date", "End", "終了日", LISTED),
    field("refundTerms", "long-text", "Refund terms", "返金規定"),
    field("paymentTerms", "long-text", "Payment terms", "支払条件"),
  ],
};

export const recruiter: MenuDescription = {
  key: "recruiter",
  label: label("Recruiter", "企業担当者"),
  titleFields: ["name"],
  phases: options({ active: ["Active", "在籍"], left: ["Left", "異動・退職"] }),
  fields: [
    field("name", "text", "Name", "氏名", REQUIRED),
    field("kana", "text", "Kana", "フリガナ", LISTED),
    field("client", "link", "Client", "企業", { ...REQUIRED, target: "client" }),
    field("division", "text", "Division", "所属部門"),
    field("title", "text", "Title", "役職", LISTED),
    field("email", "email", "Email", "メールアドレス", LISTED),
    field("phone", "phone", "Phone", "電話番号", LISTED),
    field("mobile", "phone", "Mobile", "携帯電話"),
  ],
};

export const job: MenuDescription = {
  key: "job",
  label: label("Job", "求人"),
  titleFields: ["position"],
  phases: options({
    open: ["Open", "募集中"],
    "on-hold": ["On hold", "保留"],
    filled: ["Filled", "充足"],
    closed: ["Closed", "募集終了"],
  }),
  fields: [
    field("position", "text", "Position", "ポジション", REQUIRED),
    field("client", "link", "Client", "企業", { ...REQUIRED, target: "client" }),
    field("recruiter", "link", "Recruiter", "企業担当者", { target: "recruiter" }),
    field("category", "choice", "Category", "職種", { ...LISTED, options: "category" }),
    field("area", "choice", "Area", "勤務地", { ...LISTED, options: "area" }),
    field("employmentType", "choice", "Employment type", "雇用形態", { options: "employment-type" }),
    field("salaryMin", "currency", "Salary from", "年収下限", LISTED),
    field("salaryMax", "currency", "Salary to", "年収上限", LISTED),
    field("skills", "long-text", "Skills", "求めるスキル"),
    field("description", "long-text", "Description", "仕事内容"),
  ],
};
