export { type Access, type CompileOptions, compile } from "./compile.ts";
export { type Change, diff } from "./diff.ts";
export type { Explanation, Reason } from "./explain.ts";
export type { Membership, Via } from "./membership.ts";
export type {
  AllowScope,
  Department,
  Group,
  Member,
  Ownership,
  Period,
  Policy,
  Scope,
  Share,
  ShareLevel,
  User,
} from "./policy.ts";
export { PolicyError } from "./policy.ts";
export { validate } from "./validate.ts";
