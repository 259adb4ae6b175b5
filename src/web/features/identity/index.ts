export { t as departmentText } from "./departments/text.ts";
export { headcounts } from "./departments/tree.ts";
export { usePasswordHint } from "./sign-in/password-hint.ts";
export { t as userText } from "./users/text.ts";
