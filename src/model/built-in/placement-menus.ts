import { label } from "../language.ts";
import { field, LISTED, type MenuDescription, REQUIRED } from "./describe.ts";
import { options } from "./option-lists.ts";

export const process: MenuDescription = {
  key: "process",
  label: label("Process", "選考"),
  titleFields: ["resume", "job"],
  unique: ["job", "resume"],
  phases: options({
    introduced: ["Introduced", "紹介"],
    applied: ["Applied", "応募"],
    screening: ["Screening", "書類選考"],
    interview: ["Interview", "面接"],
    offer: ["Offer", "内定"],
    accepted: ["Accepted", "内定承諾"],
    closed: ["Closed", "終了"],
  }),
  fields: [
    field("resume", "link", "Resume", "レジュメ", { ...REQUIRED, target: "resume" }),
    field("job", "link", "Job", "求人", { ...REQUIRED, target: "job" }),
    field("offeredSalary", "currency", "Offered salary", "提示年収"),
    field("expectedFee", "currency", "Expected fee", "売上見込額", LISTED),
    field("expectedDate", "date", "Expected date", "決定見込日", LISTED),
    field("closeReason", "choice", "Close reason", "終了理由", { options: "close-reason" }),
    field("memo", "long-text", "Memo", "メモ"),
  ],
};

export const sales: MenuDescription = {
  key: "sales",
  label: label("Sales", "売上"),
  titleFields: ["client", "process"],
  phases: options({
    booked: ["Booked", "計上"],
    invoiced: ["Invoiced", "請求済み"],
    paid: ["Paid", "入金済み"],
    refunded: ["Refunded", "返金"],
  }),
  fields: [
    field("client", "link", "Client", "企業", { ...REQUIRED, target: "client" }),
    field("process", "link", "Process", "選考", { ...LISTED, target: "process" }),
    field("contract", "link", "Contract", "契約", { target: "contract" }),
    field("amount", "currency", "Amount", "売上金額", LISTED),
    field("salesDate", "date", "Sales date", "売上日", LISTED),
    field("startDate", "date", "Start date", "入社日", LISTED),
    field("billingDetails", "long-text", "Billing details", "請求先情報"),
  ],
};

export const activity: MenuDescription = {
  key: "activity",
  label: label("Activity", "活動"),
  titleFields: ["title"],
  phases: options({
    planned: ["Planned", "予定"],
    done: ["Done", "完了"],
    cancelled: ["Cancelled", "中止"],
    queued: ["Waiting to be sent", "送信待ち"],
    sent: ["Sent", "送信済み"],
    "not-sent": ["Not sent", "未送信"],
    failed: ["Sending failed", "送信失敗"],
  }),
  fields: [
    field("title", "text", "Title", "件名", REQUIRED),
    field("kind", "choice", "Kind", "種類", { ...LISTED, options: "activity-kind" }),
    field("record", "link", "Related to", "関連先", LISTED),
    field("from", "date-time", "From", "開始日時", LISTED),
    field("to", "date-time", "To", "終了日時"),
    field("participants", "text", "Participants", "参加者"),
    field("memo", "long-text", "Memo", "メモ"),
  ],
};
