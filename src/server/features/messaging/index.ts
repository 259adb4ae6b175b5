export { markQueuedMailsInterrupted } from "./mail/progress.ts";
export { connectionOptions, findSmtpServer, requireSmtpServer } from "./mail-server/settings.ts";
