export { addDepartment, changeDepartment } from "./departments/commands.ts";
export { switchOffIpRestriction } from "./ip-restriction/commands.ts";
export { unlock } from "./sign-in/locks.ts";
export { issuePasswordLink, LINK_HOURS, linkExpired, redeemLink } from "./sign-in/password-links.ts";
export { endSessions, findByEmail, startSession } from "./sign-in/sign-in.ts";
export { dropTwoStep } from "./sign-in/two-step.ts";
export { addUser, changeUser } from "./users/commands.ts";
