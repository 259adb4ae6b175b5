import type { SampleSignIn } from "../../../../../model/api/platform/setup.ts";
import type { Language } from "../../../../../model/language.ts";

export const DEPARTMENTS = [
  { key: "management", name: "Management" },
  { key: "consulting", name: "Consulting" },
  { key: "tokyo", name: "Tokyo", parent: "consulting" },
  { key: "osaka", name: "Osaka", parent: "consulting" },
  { key: "global", name: "Global desk", parent: "consulting" },
  { key: "office", name: "Back office" },
] as const;
export type DepartmentKey = (typeof DEPARTMENTS)[number]["key"];

export type Role = SampleSignIn["role"];

export interface StaffMember {
  login: string;
  name: string;
  role: Role;
  department: DepartmentKey;
  language: Language;
}

export const STAFF: StaffMember[] = [
  { login: "admin", name: "Alex Morgan", role: "administrator", department: "management", language: "en" },
  { login: "sato", name: "佐藤 美咲", role: "manager", department: "tokyo", language: "ja" },
  { login: "okafor", name: "Grace Okafor", role: "manager", department: "global", language: "en" },
  { login: "suzuki", name: "鈴木 大輔", role: "consultant", department: "tokyo", language: "ja" },
  { login: "takahashi", name: "高橋 彩", role: "consultant", department: "tokyo", language: "ja" },
  { login: "nakamura", name: "中村 蓮", role: "consultant", department: "osaka", language: "ja" },
  { login: "kobayashi", name: "小林 結衣", role: "consultant", department: "osaka", language: "ja" },
  { login: "reyes", name: "Daniel Reyes", role: "consultant", department: "global", language: "en" },
  { login: "nair", name: "Priya Nair", role: "consultant", department: "global", language: "en" },
  { login: "yamamoto", name: "山本 恵", role: "accounting", department: "office", language: "ja" },
  { login: "baker", name: "Tom Baker", role: "temporary", department: "global", language: "en" },
  { login: "ito", name: "伊藤 陸", role: "temporary", department: "tokyo", language: "ja" },
];

export const PROTECTED_FIELDS = { resume: ["currentSalary", "desiredSalary"], process: ["offeredSalary"] };
