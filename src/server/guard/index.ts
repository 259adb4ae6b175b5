export { addAttachment, listAttachments, readAttachment, removeAttachment } from "./attachments.ts";
export { emptyBin, eraseRecord } from "./bin/erase.ts";
export { listBin } from "./bin/list.ts";
export { restoreRecord } from "./bin/restore.ts";
export { checkChange } from "./bulk.ts";
export { judgeRecords, recordsInReach, type Verdict, whoReaches } from "./decisions.ts";
export { deleteRecord, deleteRecords } from "./delete.ts";
export { findDuplicates, loadDistinct } from "./duplicates/matches.ts";
export { type Key as DuplicateKey, keysOf, type Rule as DuplicateRule, rulesOf } from "./duplicates/rules.ts";
export { keyRecipes, openWrites, scanMenu } from "./duplicates/scan.ts";
export { DUPLICATE_CHECK } from "./duplicates/setting.ts";
export {
  type LinkingRecord,
  listChangeTimes,
  loadHandle,
  loadHandles,
  loadLinking,
  type RecordHandle,
} from "./handles.ts";
export { maintainIndexes, tidierFor } from "./indexes.ts";
export type { Lock } from "./load.ts";
export { mergeRecords } from "./merge.ts";
export { type Position, writeCursor } from "./query/cursor.ts";
export { COUNT_LIMIT, collected } from "./query/page.ts";
export {
  checkSearch,
  isVisibleTarget,
  queryRecords,
  queryVisible,
  type RecordQuery,
  type VisibleColumn,
} from "./query/record-query.ts";
export { allOf, anyOf, type Condition } from "./reach.ts";
export { nameRecords, openRecord, readRecord, readSeenRecords, summariseRecords } from "./read.ts";
export { seesEveryField } from "./rights.ts";
export { readTimeline } from "./timeline.ts";
export { logActivities, setLoggedPhase } from "./write/activity-log.ts";
export { lockRecords } from "./write/lock.ts";
export { deleteUntouched, type OwnEdit, revertEdits, type Written } from "./write/revert.ts";
export {
  checkNewRecord,
  copyRecord,
  createRecord,
  createRecords,
  type Outcome,
  updateRecord,
  updateRecords,
} from "./write.ts";
