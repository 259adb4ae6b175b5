/** Two fields of which the second may not be less, or earlier, than the first. */
export interface FieldRange {
  menu: string;
  from: string;
  to: string;
}

/** They go by key and are not stored with a company's menus, so they hold for every company, however old. */
export const FIELD_RANGES: readonly FieldRange[] = [
  { menu: "contract", from: "startDate", to: "endDate" },
  { menu: "job", from: "salaryMin", to: "salaryMax" },
  { menu: "activity", from: "from", to: "to" },
];
