import type { Option, OptionList } from "../catalog.ts";
import { label } from "../language.ts";

export function options(entries: Record<string, readonly [en: string, ja: string]>): Option[] {
  return Object.entries(entries).map(([key, [en, ja]]) => ({ key, label: label(en, ja) }));
}

export const BUILT_IN_OPTION_LISTS: OptionList[] = [
  {
    key: "industry",
    label: label("Industry", "業種"),
    options: options({
      it: ["IT and software", "IT・ソフトウェア"],
      manufacturing: ["Manufacturing", "メーカー"],
      finance: ["Finance", "金融"],
      healthcare: ["Healthcare", "医療・ヘルスケア"],
      retail: ["Retail", "小売・流通"],
      logistics: ["Logistics", "物流"],
      construction: ["Construction and property", "建設・不動産"],
      media: ["Media", "広告・メディア"],
      consulting: ["Consulting", "コンサルティング"],
      other: ["Other", "その他"],
    }),
  },
  {
    key: "category",
    label: label("Job category", "職種"),
    options: options({
      engineering: ["Engineering", "エンジニア"],
      sales: ["Sales", "営業"],
      marketing: ["Marketing", "マーケティング"],
      design: ["Design", "デザイン"],
      finance: ["Finance and accounting", "経理・財務"],
      hr: ["Human resources", "人事・総務"],
      operations: ["Operations", "事務・オペレーション"],
      management: ["Management", "経営・管理職"],
      other: ["Other", "その他"],
    }),
  },
  {
    key: "area",
    label: label("Area", "勤務地"),
    options: options({
      tokyo: ["Tokyo", "東京"],
      kanagawa: ["Kanagawa", "神奈川"],
      osaka: ["Osaka", "大阪"],
      aichi: ["Aichi", "愛知"],
      fukuoka: ["Fukuoka", "福岡"],
      hokkaido: ["Hokkaido", "北海道"],
      remote: ["Remote", "リモート"],
      overseas: ["Overseas", "海外"],
      other: ["Other", "その他"],
    }),
  },
  {
    key: "employment-type",
    label: label("Employment type", "雇用形態"),
    options: options({
      permanent: ["Permanent", "正社員"],
      contract: ["Fixed-term", "契約社員"],
      temporary: ["Temporary", "派遣"],
      "part-time": ["Part-time", "パート・アルバイト"],
      freelance: ["Freelance", "業務委託"],
    }),
  },
  {
    key: "source",
    label: label("Source", "登録経路"),
    options: options({
      website: ["Own website", "自社サイト"],
      "job-board": ["Job board", "求人媒体"],
      referral: ["Referral", "紹介"],
      scout: ["Direct approach", "スカウト"],
      event: ["Event", "イベント"],
      other: ["Other", "その他"],
    }),
  },
  {
    key: "close-reason",
    label: label("Close reason", "終了理由"),
    options: options({
      rejected: ["Rejected by the client", "企業都合（見送り）"],
      withdrawn: ["Candidate withdrew", "候補者辞退"],
      filled: ["Position filled", "求人充足"],
      other: ["Other", "その他"],
    }),
  },
  {
    key: "activity-kind",
    label: label("Activity kind", "活動の種類"),
    options: options({
      call: ["Call", "電話"],
      meeting: ["Meeting", "面談"],
      task: ["Task", "タスク"],
      mail: ["Mail", "メール"],
    }),
  },
];
