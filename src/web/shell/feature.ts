import type { ComponentType } from "react";
import type { ProblemDocument } from "../../model/api/common.ts";
import type { User } from "../../model/api/identity/users.ts";
import type { TaskView } from "../../model/api/platform/tasks.ts";
import type { RecordView } from "../../model/api/records/records.ts";
import type { Search } from "../../model/filters.ts";
import type { Label } from "../../model/language.ts";
import type { AdminPermission } from "../../model/permissions.ts";

type Nothing = Record<never, never>;

/** A list as it stands on the screen. `menu` may be a preset search. */
export interface ListState {
  menu: string;
  search: Search;
  sort?: string;
  columns: string[];
  /** The ticked rows. With none ticked, a bulk action is about all that match `search`. */
  ticked: string[];
  clearTicks(): void;
}

/** The places where one feature appears on another's screen, each with what it is given. */
export interface Slots {
  /** Above every page. */
  banner: Nothing;
  /** In the top bar: the search box, then icons. */
  topBar: Nothing;
  /** A `Panel` on "My account". */
  accountPanel: Nothing;
  /** A `Panel` on Company Profile. */
  companyPanel: Nothing;
  /** In place of the workspace, for a visitor. `isInterruption` says that a sign-in has run out on an open page. */
  signInForm: { isInterruption: boolean };
  /** In place of the workspace, for a user who must first set up two-step sign-in. */
  requiredTwoStep: { onDone(): void };
  /** Under the sign-in form. */
  signInLink: Nothing;
  /** Under the reason for a refusal. */
  denial: { problem: ProblemDocument };
  /** Buttons, `Menu.Item`s, alerts and `Panel`s of a record's Detail page. */
  recordButton: { record: RecordView };
  recordMenuItem: { record: RecordView };
  recordNotice: { record: RecordView };
  recordPanel: { record: RecordView };
  /** A button above a list, one beside its filters, and a `Menu.Item` of its Bulk action menu. */
  listButton: ListState;
  listTool: ListState;
  bulkMenuItem: ListState;
  /** In a list that has no records yet. */
  emptyList: ListState;
  /** A button above the list of users, and a `Menu.Item` for one of them. */
  userListButton: Nothing;
  userMenuItem: { user: User };
}

export interface PageDeclaration {
  /** Parameters are written `$name`. */
  path: string;
  component: ComponentType;
  permission?: AdminPermission;
  /** Shown without a sign-in, and without the navigation. */
  isPublic?: boolean;
}

export interface SettingsLink {
  section: "account" | "settings" | "access" | "customize";
  order: number;
  path: string;
  label: Label;
}

/** What a folder in `features` offers, as the default export of its `feature.ts`. Components are `lazy` or a `menuItem`. */
export interface WebFeature {
  pages?: PageDeclaration[];
  settings?: SettingsLink[];
  /**
   * By kind: a task's name in the history, and what shows its result. A `partial` one has a result even if stopped, and
   * a `live` one while it is under way.
   */
  tasks?: Record<
    string,
    { label: Label; result?: ComponentType<{ task: TaskView }>; partial?: boolean; live?: boolean }
  >;
  slots?: { [Name in keyof Slots]?: { order: number; component: ComponentType<Slots[Name]> }[] };
}

export const features = Object.values(
  import.meta.glob<WebFeature>("../features/*/*/feature.ts", { eager: true, import: "default" }),
);
