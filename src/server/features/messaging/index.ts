export { markQueuedMailsInterrupted } from "./mail/progress.ts";
export { findSmtpServer, requireSmtpServer } from "./mail-server/settings.ts";
export { connectionOptions } from "./mail-server/sign-in.ts";
