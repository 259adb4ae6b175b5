import { z } from "zod";
import type { Menu as CatalogMenu } from "../../catalog.ts";
import { FIELD_TYPE_NAMES } from "../../catalog.ts";
import { MAX_KEY_LENGTH } from "../../keys.ts";
import { collection, Id, Label, Name } from "../common.ts";
import type { Contracts } from "../contract.ts";
import { ByMenu, Filters, Keywords } from "../records/records.ts";

/** How many of each a catalog, a menu or a list can hold, retired ones included. */
export const MAX_ENTRIES = { menu: 100, field: 200, action: 30, phase: 50, list: 300, option: 1000 } as const;

const Key = z.string().min(1).max(MAX_KEY_LENGTH);
const Flag = z.boolean().optional();
const Groups = z.array(Id).max(1000);

const Address = z
  .string()
  .trim()
  .max(2000)
  .refine((text) => /^https?:\/\/[^\s/\\]\P{Cc}*$/iu.test(text) && URL.canParse(text), {
    params: { fault: "not-a-url" },
  });

export const LabelInput = z.union([Name, Label.partial().refine(({ en, ja }) => en ?? ja, "expected en or ja")], {
  error: ({ input }) =>
    input === undefined ? "expected a name" : "expected a name or { en, ja }, of 1 to 200 characters",
});
export type LabelInput = z.infer<typeof LabelInput>;

const NewEntry = z.strictObject({
  key: Key.optional().describe("Never changes. Without it, one is made from the label."),
  label: LabelInput.describe("One name serves for both languages."),
});
export type NewEntry = z.infer<typeof NewEntry>;

const EntryChange = z.strictObject({
  key: Key.optional().describe("Must be the present one."),
  label: LabelInput.optional().describe("A plain name is for the caller's language, and for both if they were alike."),
  position: z.int().min(0).optional().describe("The place to move to, from 0, counting retired entries too."),
  retired: Flag,
});
export type EntryChange = z.infer<typeof EntryChange>;

const allowGroups = Groups.optional().describe("The groups in which the new rows start as allowed, on all records.");

export const Option = z.object({ key: z.string(), label: Label, retired: Flag });
export const NewOption = NewEntry;
export const OptionChange = EntryChange;
const NewOptions = z
  .array(z.union([Name.transform((label): NewEntry => ({ label })), NewEntry]))
  .max(MAX_ENTRIES.option);

export const OptionList = z.object({ key: z.string(), label: Label, options: z.array(Option) });
export const NewOptionList = NewEntry.extend({ options: NewOptions.optional() });
export type NewOptionList = z.infer<typeof NewOptionList>;
export const OptionListChange = EntryChange.omit({ retired: true });

const traits = { required: Flag, list: Flag, protected: Flag };
const FieldType = z.enum(FIELD_TYPE_NAMES);
const fieldGroups = {
  allowGroups,
  viewGroups: Groups.optional().describe("The groups that may view a newly protected field but not edit it."),
};

export const Field = Option.extend({
  type: FieldType,
  ...traits,
  options: z.string().optional(),
  target: z.string().optional(),
});

export const NewField = NewEntry.extend({
  type: FieldType,
  ...traits,
  ...fieldGroups,
  options: z.union([Key, NewOptions]).optional().describe("For choices: an option list, or the options of a new one."),
  target: Key.optional().describe("For a link: the menu linked to. Without it, any record."),
});
export type NewField = z.infer<typeof NewField>;

export const FieldChange = EntryChange.extend({
  type: FieldType.optional(),
  options: Key.optional(),
  target: Key.optional(),
  ...traits,
  ...fieldGroups,
});
export type FieldChange = z.infer<typeof FieldChange>;

export const CustomAction = Option.extend({ url: z.string().optional() });
export const NewAction = NewEntry.extend({ url: Address, allowGroups });
export type NewAction = z.infer<typeof NewAction>;
export const ActionChange = EntryChange.extend({ url: Address.optional() });
export type ActionChange = z.infer<typeof ActionChange>;

const ofKind = {
  base: Key.optional().describe("For a preset search: the record menu that it searches."),
  q: Keywords.optional(),
  filters: Filters.optional(),
  url: Address.optional().describe("For a link: the address that it opens."),
};

const AnyMenu = Option.extend({
  kind: z.enum(["records", "preset", "link", "report", "app"]),
  builtIn: Flag,
  hidden: Flag,
  ...ofKind,
  url: z.string().optional(),
  fields: z.array(Field).optional(),
  titleFields: z.array(z.string()).optional(),
  phases: z.array(Option).optional(),
  actions: z.array(CustomAction).optional(),
  sublistOf: z.object({ menu: z.string(), field: z.string() }).optional(),
  app: z.string().optional(),
});

/** The schema lists the members of every kind of menu together. The catalog's type says which kind has which. */
const Menu = AnyMenu as z.ZodType as z.ZodType<CatalogMenu>;

export const NewMenu = NewEntry.extend({
  kind: z.enum(["records", "preset", "link"]).default("records"),
  hidden: Flag,
  ...ofKind,
  allowGroups,
});
export type NewMenu = z.infer<typeof NewMenu>;

export const MenuChange = EntryChange.extend({ hidden: Flag, ...ofKind });
export type MenuChange = z.infer<typeof MenuChange>;

const ByMenuEntry = ByMenu.extend({ key: Id });
const ByList = z.object({ list: Id });

export const customizeContracts = {
  "GET /menus": {
    summary: "List the menus in their order, retired ones too",
    response: collection(Menu),
  },
  "GET /menus/:menu": {
    summary: "Read a menu with its fields, phases and actions",
    params: ByMenu,
    response: Menu,
  },
  "POST /menus": {
    summary: "Add a record type, a preset search or a link",
    body: NewMenu,
    response: Menu,
    status: 201,
  },
  "PATCH /menus/:menu": {
    summary: "Rename, move, hide, retire or restore a menu",
    params: ByMenu,
    body: MenuChange,
    response: Menu,
  },
  "POST /menus/:menu/fields": {
    summary: "Add a field",
    params: ByMenu,
    body: NewField,
    response: Field,
    status: 201,
  },
  "PATCH /menus/:menu/fields/:key": {
    summary: "Rename, move, require, list, protect, retire or restore a field",
    params: ByMenuEntry,
    body: FieldChange,
    response: Field,
  },
  "POST /menus/:menu/phases": {
    summary: "Add a phase",
    params: ByMenu,
    body: NewOption,
    response: Option,
    status: 201,
  },
  "PATCH /menus/:menu/phases/:key": {
    summary: "Rename, move, retire or restore a phase",
    params: ByMenuEntry,
    body: OptionChange,
    response: Option,
  },
  "POST /menus/:menu/actions": {
    summary: "Add an action that opens an outside address with field tags",
    params: ByMenu,
    body: NewAction,
    response: CustomAction,
    status: 201,
  },
  "PATCH /menus/:menu/actions/:key": {
    summary: "Change, move, retire or restore an action",
    params: ByMenuEntry,
    body: ActionChange,
    response: CustomAction,
  },
  "GET /option-lists": {
    summary: "List the option lists",
    response: collection(OptionList),
  },
  "POST /option-lists": {
    summary: "Add an option list",
    body: NewOptionList,
    response: OptionList,
    status: 201,
  },
  "PATCH /option-lists/:list": {
    summary: "Rename or move an option list",
    params: ByList,
    body: OptionListChange,
    response: OptionList,
  },
  "POST /option-lists/:list/options": {
    summary: "Add an option",
    params: ByList,
    body: NewOption,
    response: Option,
    status: 201,
  },
  "PATCH /option-lists/:list/options/:key": {
    summary: "Rename, move, retire or restore an option",
    params: ByList.extend({ key: Id }),
    body: OptionChange,
    response: Option,
  },
} satisfies Contracts;
