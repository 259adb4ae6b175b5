import type { Values } from "../../../../../model/field-types/index.ts";
import type { Language } from "../../../../../model/language.ts";
import { FAMILY_NAMES, GIVEN_NAMES, PHRASES, PROFESSIONS } from "./words.ts";

// Each function makes the values of the nth record of its kind, so that the sample is the same every time.

const MILLION = 1_000_000;
const AREAS = ["tokyo", "osaka", "tokyo", "remote", "kanagawa"];
const SOURCES = ["website", "referral", "job-board", "scout"];

export function nth<Item>(items: readonly Item[], number: number): Item {
  return items[number % items.length] as Item;
}

function contact(language: Language, number: number, domain: string): Values {
  const [family, given] = [nth(FAMILY_NAMES[language], number), nth(GIVEN_NAMES[language], number)];
  const named = language === "ja" ? { name: `${family[0]} ${given[0]}`, kana: `${family[1]} ${given[1]}` } : undefined;
  return { ...(named ?? { name: `${given[0]} ${family[0]}` }), email: `${given[2]}.${family[2]}@${domain}` };
}

export function clientValues(language: Language, number: number, [name, industry, domain]: readonly string[]): Values {
  const address = nth(PHRASES[language].address, number);
  return {
    name: name ?? "",
    industry: industry ?? "",
    address,
    phone: `03-0${100 + number}-${2400 + number * 37}`,
    website: `https://${domain}.example.com`,
  };
}

export function contractValues(language: Language, number: number, startDate: string): Values {
  const { contract: title, refund: refundTerms, payment: paymentTerms } = PHRASES[language];
  return { title, feeRate: nth([35, 30, 32.5], number), startDate, refundTerms, paymentTerms };
}

export function recruiterValues(language: Language, number: number, domain: string): Values {
  const { division, contactTitle: title } = PHRASES[language];
  return {
    ...contact(language, 100 + number, `${domain}.example.com`),
    division,
    title,
    phone: `03-0${300 + number}-${5100 + number * 13}`,
  };
}

export function jobValues(language: Language, number: number): Values {
  const { category, salary, title, skills } = nth(PROFESSIONS, number);
  return {
    position: title[language],
    category,
    area: nth(AREAS, number),
    employmentType: number % 9 === 4 ? "contract" : "permanent",
    salaryMin: String((salary - 1) * MILLION),
    salaryMax: String((salary + 1 + (number % 3)) * MILLION),
    skills: skills[language],
    description: PHRASES[language].description,
  };
}

export function personValues(language: Language, number: number): Values {
  const { address, memo } = PHRASES[language];
  return {
    ...contact(language, number, "example.com"),
    mobile: `090-0${200 + number}-${1000 + ((number * 731) % 9000)}`,
    birthDate: `${1978 + (number % 21)}-0${1 + (number % 9)}-${10 + (number % 18)}`,
    postcode: `1${10 + (number % 60)}-00${10 + (number % 50)}`,
    address: nth(address, number),
    memo: nth(memo, number),
  };
}

export function resumeValues(language: Language, number: number): Values {
  const { category, salary, title, skills } = nth(PROFESSIONS, number);
  const current = (salary - 1) * MILLION + (number % 5) * 250_000;
  return {
    title: title[language],
    desiredCategory: [category],
    desiredArea: [nth(AREAS, number), nth(AREAS, number + 3)],
    currentSalary: String(current),
    desiredSalary: String(current + MILLION),
    source: nth(SOURCES, number),
    summary: PHRASES[language].summary,
    skills: skills[language],
    education: PHRASES[language].education,
  };
}
