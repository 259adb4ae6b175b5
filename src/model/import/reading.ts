const MEGABYTE = 1024 * 1024;

export const IMPORT_LIMITS = {
  fileBytes: 64 * MEGABYTE,
  /** Of the parts of an XLSX file that are read. */
  unpackedBytes: 256 * MEGABYTE,
  rows: 250_000,
  columns: 256,
  cells: 5_000_000,
} as const;

/** Every other change of settings waits while users are added. */
export const USER_IMPORT_LIMITS = { fileBytes: 4 * MEGABYTE, rows: 2000 } as const;

/** The encodings that a text file can be read in, with the names that people know them by. */
export const ENCODINGS = {
  "utf-8": "UTF-8",
  "utf-16le": "UTF-16 LE",
  "utf-16be": "UTF-16 BE",
  cp932: "Shift_JIS (CP932)",
  "euc-jp": "EUC-JP",
  "windows-1252": "Windows-1252",
  "windows-1250": "Windows-1250",
  "windows-1251": "Windows-1251",
  macintosh: "Mac Roman",
  gbk: "GBK",
  big5: "Big5",
  cp949: "CP949",
} as const;
export type Encoding = keyof typeof ENCODINGS;

/** In the order that settles a tie: the rarer a character is in text, the likelier it separates. */
export const SEPARATORS = { tab: "\t", semicolon: ";", comma: ",", bar: "|" } as const;
export type Separator = keyof typeof SEPARATORS;

export const DATE_ORDERS = ["day-first", "month-first", "year-first"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const DECIMAL_MARKS = ["point", "comma"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
