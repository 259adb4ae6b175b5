export { markQueuedMailsInterrupted } from "./mail/progress.ts";
export { sendNotice } from "./mail-server/notice.ts";
export { findSmtpServer, requireSmtpServer } from "./mail-server/settings.ts";
