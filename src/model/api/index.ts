import { explainContracts } from "./access/explain.ts";
import { findingContracts } from "./access/findings.ts";
import { groupContracts } from "./access/groups.ts";
import { historyContracts } from "./access/history.ts";
import { policyContracts } from "./access/policy.ts";
import { recordRequestContracts } from "./access/record-requests.ts";
import { requestContracts } from "./access/requests.ts";
import { sharingContracts } from "./access/sharing.ts";
import { viewAContracts } from "./access/view-as.ts";
import { departmentContracts } from "./identity/departments.ts";
import { ipRestrictionContracts } from "./identity/ip-restriction.ts";
import { passwordMailContracts } from "./identity/password-mail.ts";
import { signInContracts } from "./identity/sign-in.ts";
import { userContracts } from "./identity/users.ts";
import { documentContracts } from "./messaging/documents.ts";
import { mailContracts } from "./messaging/mail.ts";
import { mailServerContracts } from "./messaging/mail-server.ts";
import { outsideActionContracts } from "./messaging/outside-actions.ts";
import { templateContracts } from "./messaging/templates.ts";
import { appContracts } from "./platform/apps.ts";
import { auditContracts } from "./platform/audit.ts";
import { authzenContracts } from "./platform/authzen.ts";
import { companyContracts } from "./platform/company.ts";
import { customizeContracts } from "./platform/customize.ts";
import { setupContracts } from "./platform/setup.ts";
import { systemContracts } from "./platform/system.ts";
import { taskContracts } from "./platform/tasks.ts";
import { attachmentContracts } from "./records/attachments.ts";
import { binContracts } from "./records/bin.ts";
import { duplicateContracts } from "./records/duplicates.ts";
import { recordContracts } from "./records/records.ts";
import { savedSearchContracts } from "./records/saved-searches.ts";
import { searchContracts } from "./records/search.ts";
import { timelineContracts } from "./records/timeline.ts";
import { processContracts } from "./recruiting/process.ts";
import { reportContracts } from "./recruiting/reports.ts";
import { bulkContracts } from "./transfer/bulk.ts";
import { exportContracts } from "./transfer/export.ts";
import { importContracts } from "./transfer/imports.ts";
import { undoContracts } from "./transfer/undo.ts";

/** Every route of the HTTP API. The browser imports only the types below, so that Zod stays out of its script. */
export const CONTRACTS = {
  ...explainContracts,
  ...findingContracts,
  ...groupContracts,
  ...historyContracts,
  ...policyContracts,
  ...recordRequestContracts,
  ...requestContracts,
  ...sharingContracts,
  ...viewAContracts,
  ...departmentContracts,
  ...ipRestrictionContracts,
  ...passwordMailContracts,
  ...signInContracts,
  ...userContracts,
  ...documentContracts,
  ...mailServerContracts,
  ...mailContracts,
  ...templateContracts,
  ...appContracts,
  ...auditContracts,
  ...authzenContracts,
  ...companyContracts,
  ...customizeContracts,
  ...setupContracts,
  ...systemContracts,
  ...taskContracts,
  ...attachmentContracts,
  ...binContracts,
  ...duplicateContracts,
  ...outsideActionContracts,
  ...recordContracts,
  ...savedSearchContracts,
  ...searchContracts,
  ...timelineContracts,
  ...processContracts,
  ...reportContracts,
  ...bulkContracts,
  ...exportContracts,
  ...importContracts,
  ...undoContracts,
};

export type RouteName = keyof typeof CONTRACTS;
export type ContractOf<Name extends RouteName> = (typeof CONTRACTS)[Name];
