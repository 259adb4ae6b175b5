export { markQueuedMailsInterrupted } from "./mail/progress.ts";
export { findSmtpServer, requireSmtpServer, type StoredServer } from "./mail-server/settings.ts";
export { type Filling, fill } from "./tags/fill.ts";
export { disclosed } from "./tags/write.ts";
