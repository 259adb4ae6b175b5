export { isEmpty, issueSetupLink } from "./setup/first-administrator.ts";
export { setUpCompany } from "./setup/set-up-company.ts";
