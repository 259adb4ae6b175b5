import type { User } from "../../../../model/api/identity/users.ts";

export const STATUS_COLORS = {
  active: "green",
  invited: "yellow",
  upcoming: "brand",
  ended: "gray",
  deactivated: "gray",
} as const;
export type Status = keyof typeof STATUS_COLORS;

export function statusOf({ active, startDate, endDate, hasPassword }: User, today: string): Status {
  if (!active) return "deactivated";
  if (endDate !== null && endDate < today) return "ended";
  if (startDate !== null && startDate > today) return "upcoming";
  return hasPassword ? "active" : "invited";
}
