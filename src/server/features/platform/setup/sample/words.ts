import type { Language } from "../../../../../model/language.ts";

// Every name is made up. Addresses use the domains that are reserved for examples.

/** A name as it is written, as it is read, and in Latin letters. */
type Name = readonly [written: string, kana: string, latin: string];

function names(list: string): Name[] {
  return list.split(", ").map((entry) => {
    const [written = "", kana = "", latin = written] = entry.split("/");
    return [
      written,
      kana,
      latin
        .normalize("NFD")
        .replace(/[^A-Za-z]/g, "")
        .toLowerCase(),
    ];
  });
}

export const FAMILY_NAMES: Record<Language, Name[]> = {
  en: names("Marsh, Lindqvist, O'Brien, Müller, Chen, Duarte, Whitfield, Haddad, Novak, Fraser, Mensah, Rossi, Kaplan"),
  ja: names(
    "田中/タナカ/tanaka, 渡邊/ワタナベ/watanabe, 髙木/タカギ/takagi, 山﨑/ヤマザキ/yamazaki, 加藤/カトウ/kato, 吉田/ヨシダ/yoshida, " +
      "松本/マツモト/matsumoto, 井上/イノウエ/inoue, 林/ハヤシ/hayashi, 清水/シミズ/shimizu, 森/モリ/mori, 池田/イケダ/ikeda, 石川/イシカワ/ishikawa",
  ),
};

export const GIVEN_NAMES: Record<Language, Name[]> = {
  en: names("Zoë, Oliver, Amara, Lucas, Mei, Renée, Samir, Hannah, Mateo, Ingrid, Noah"),
  ja: names(
    "翔太/ショウタ/shota, 陽菜/ヒナ/hina, 健一/ケンイチ/kenichi, 葵/アオイ/aoi, 拓海/タクミ/takumi, 真由美/マユミ/mayumi, " +
      "悠斗/ユウト/yuto, さくら/サクラ/sakura, 誠/マコト/makoto, 奈々/ナナ/nana, 直樹/ナオキ/naoki",
  ),
};

export const CLIENTS: Record<Language, (readonly [name: string, industry: string, domain: string])[]> = {
  en: [
    ["Harbourlight Software", "it", "harbourlight"],
    ["Kestrel Freight Japan", "logistics", "kestrel"],
    ["Northfold Capital", "finance", "northfold"],
    ["Juniper Lane Clinics", "healthcare", "juniperlane"],
    ["Paper Crane Studios", "media", "papercrane"],
    ["Alder & Finch Advisory", "consulting", "alderfinch"],
  ],
  ja: [
    ["株式会社あおぞらシステムズ", "it", "aozora"],
    ["星見精機株式会社", "manufacturing", "hoshimi"],
    ["こもれび生命保険株式会社", "finance", "komorebi"],
    ["株式会社なぎさ物流", "logistics", "nagisa"],
    ["つむぎメディカル株式会社", "healthcare", "tsumugi"],
    ["株式会社風見堂", "retail", "kazamido"],
    ["若竹建設株式会社", "construction", "wakatake"],
    ["株式会社ひだまりラボ", "it", "hidamari"],
    ["月島ことば出版株式会社", "media", "kotoba"],
    ["株式会社みなも電子", "manufacturing", "minamo"],
  ],
};

interface Profession {
  category: string;
  /** In millions of yen a year. */
  salary: number;
  title: Record<Language, string>;
  skills: Record<Language, string>;
}

function profession(category: string, salary: number, en: [string, string], ja: [string, string]): Profession {
  return { category, salary, title: { en: en[0], ja: ja[0] }, skills: { en: en[1], ja: ja[1] } };
}

export const PROFESSIONS = [
  profession(
    "engineering",
    7,
    ["Backend engineer", "TypeScript, PostgreSQL, AWS"],
    ["バックエンドエンジニア", "TypeScript、PostgreSQL、AWS"],
  ),
  profession(
    "engineering",
    8,
    ["Data engineer", "Python, SQL, Airflow"],
    ["データエンジニア", "Python、SQL、データ基盤"],
  ),
  profession("sales", 6, ["Account executive", "B2B sales, negotiation, CRM"], ["法人営業", "法人営業、新規開拓、CRM"]),
  profession(
    "marketing",
    6,
    ["Marketing manager", "SEO, analytics, branding"],
    ["マーケティング担当", "SEO、広告運用、分析"],
  ),
  profession(
    "design",
    6,
    ["Product designer", "Figma, user research"],
    ["プロダクトデザイナー", "Figma、ユーザー調査"],
  ),
  profession(
    "finance",
    7,
    ["Financial controller", "IFRS, budgeting, Excel"],
    ["経理マネージャー", "連結決算、IFRS、簿記"],
  ),
  profession("hr", 5, ["HR business partner", "Recruiting, labour law"], ["人事担当", "採用、労務、制度設計"]),
];

export const PHRASES = {
  en: {
    address: ["2-4-1 Marunouchi, Chiyoda-ku, Tokyo", "6-10 Roppongi, Minato-ku, Tokyo", "3-2 Minatomirai, Yokohama"],
    contract: "Placement agreement",
    refund: "80% within one month of starting, 50% within three.",
    payment: "By the end of the month after the start date.",
    division: "People team",
    contactTitle: "Talent partner",
    description:
      "Join a growing team and own your area from planning to delivery. Flexible hours, two days a week in the office.",
    summary: "Experienced in both start-ups and large companies, most recently leading a team of five.",
    education: "Bachelor’s degree",
    memo: ["Prefers calls after six.", "Can start with one month’s notice.", "Open to relocating."],
    activities: { call: "Follow-up call", meeting: "Career interview", task: "Send the shortlist" },
  },
  ja: {
    address: [
      "東京都渋谷区神南1-2-3",
      "大阪府大阪市北区梅田4-5-6",
      "東京都品川区大崎2-7-8",
      "神奈川県横浜市西区高島1-9",
    ],
    contract: "人材紹介基本契約",
    refund: "入社1か月以内の退職は80%、3か月以内は50%を返金。",
    payment: "入社月の翌月末払い。",
    division: "人事部",
    contactTitle: "採用担当",
    description: "事業拡大に伴う増員です。企画から実行まで裁量を持ってお任せします。フレックスタイム制、週2日出社。",
    summary: "事業会社で実務を幅広く経験し、直近は5名のチームを率いています。",
    education: "大学卒",
    memo: ["平日は18時以降の連絡を希望。", "1か月後から入社可能。", "転居を伴う転職も検討中。"],
    activities: { call: "状況確認の電話", meeting: "キャリア面談", task: "候補者リストの送付" },
  },
};
