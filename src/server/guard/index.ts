// All that other code may use of the guard. Each part takes an actor, and checks what it gives and what it changes.

export { addAttachment, listAttachments, readAttachment, removeAttachment } from "./attachments.ts";
export { deleteRecord, deleteRecords } from "./bin/delete.ts";
export { emptyBin, eraseRecord } from "./bin/erase.ts";
export { listBin } from "./bin/list.ts";
export { restoreRecord } from "./bin/restore.ts";
export {
  type Explainer,
  explainRecord,
  judgeRecords,
  recordsInReach,
  type Verdict,
  whoWouldLose,
} from "./decisions.ts";
export { findDuplicates, loadDistinct } from "./duplicates/matches.ts";
export { openWrites, scanMenu } from "./duplicates/scan.ts";
export {
  type LinkingRecord,
  listChangeTimes,
  loadHandle,
  loadHandles,
  loadLinking,
  type RecordHandle,
} from "./handles.ts";
export type { Lock } from "./load.ts";
export { lockRecords } from "./load.ts";
export { joinTitle, readTitleParts, type TitlePart } from "./names.ts";
export { indexedValues } from "./query/columns.ts";
export {
  checkSearch,
  isVisibleTarget,
  queryRecords,
  queryVisible,
  type RecordQuery,
  type VisibleColumn,
} from "./query/record-query.ts";
export { allOf, anyOf, type Condition } from "./reach.ts";
export {
  concealedAmong,
  linkRecords,
  nameRecords,
  openRecord,
  readRecord,
  readSeenRecords,
  summariseRecords,
} from "./read.ts";
export { seesEveryField } from "./rights.ts";
export { readTimeline } from "./timeline.ts";
export { logActivities, redactLoggedTitles, setLoggedPhase } from "./write/activity-log.ts";
export {
  checkChange,
  checkNewRecord,
  copyRecord,
  createRecord,
  createRecords,
  markConfidential,
  type Outcome,
  updateRecord,
  updateRecords,
} from "./write/commands.ts";
export { passAllGatesDown } from "./write/gates.ts";
export { mergeRecords } from "./write/merge.ts";
export { refoldRecords } from "./write/refold.ts";
export { deleteUntouched, type OwnEdit, revertEdits, type Written } from "./write/revert.ts";
export { handOverStranded, listStranded } from "./write/stranded.ts";
