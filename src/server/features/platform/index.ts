export { parseHead } from "./audit/chain.ts";
export { sealEntries } from "./audit/seal.ts";
export { verifyChain } from "./audit/verify.ts";
export { isEmpty, issueSetupLink } from "./setup/first-administrator.ts";
export { recoverAdministrator } from "./setup/recover.ts";
export { setUpCompany } from "./setup/set-up-company.ts";
