import type { RecordMenu } from "../../../../../model/catalog.ts";
import { type Column, usableColumns } from "../../../../controls/fields/columns.ts";
import type { Session } from "../../../../shell/session.ts";

/** The columns that can stand after the title. */
export function offeredColumns(session: Session, menu: string, stored: RecordMenu): Column[] {
  const [onlyTitle] = stored.titleFields.length === 1 ? stored.titleFields : [];
  return usableColumns(session, menu).filter((column) => column.key !== onlyTitle);
}

/** The phase comes first, so that a narrow screen shows it without scrolling. */
export function defaultColumns(offered: Column[], stored: RecordMenu): Column[] {
  const listFields = offered.filter(({ key, field }) => field?.list && !stored.titleFields.includes(key));
  const system = (wanted: string): Column[] => offered.filter(({ key }) => key === wanted);
  return [...system("phase"), ...listFields, ...system("owner")];
}
