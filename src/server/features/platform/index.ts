export { parseHead } from "./audit/chain.ts";
export { sealEntries } from "./audit/seal.ts";
export { verifyChain } from "./audit/verify.ts";
export { recoverAdministrator } from "./setup/recover.ts";
export { rotateSecretKey } from "./setup/rotate-key.ts";
export { isEmpty, issueSetupLink, setUpCompany } from "./setup/set-up-company.ts";
