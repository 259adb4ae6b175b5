export { markQueuedMailsInterrupted } from "./mail/progress.ts";
export { connectionOptions, findSmtpServer, requireSmtpServer } from "./mail-server/settings.ts";
export { type Filling, fill } from "./tags/fill.ts";
export { disclosed } from "./tags/write.ts";
