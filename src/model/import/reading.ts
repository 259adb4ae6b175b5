const MEGABYTE = 1024 * 1024;

export const IMPORT_LIMITS = {
  fileBytes: 64 * MEGABYTE,
  /** The total uncompressed size of the parts that are read from an XLSX file. */
  unpackedBytes: 256 * MEGABYTE,
  rows: 250_000,
  columns: 256,
  cells: 5_000_000,
} as const;

/** Much lower than for records, because importing users holds the settings lock and other changes wait for it. */
export const USER_IMPORT_LIMITS = { fileBytes: 4 * MEGABYTE, rows: 2000 } as const;

/** The answers to these travel in a URL, which servers limit. */
export const MAX_UNKNOWN_VALUES = 200;
export const MAX_SAVED_ANSWERS = 1000;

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
  "windows-1253": "Windows-1253",
  "windows-1254": "Windows-1254",
  "windows-1255": "Windows-1255",
  "windows-1256": "Windows-1256",
  "windows-1257": "Windows-1257",
  "windows-1258": "Windows-1258",
  "windows-874": "Windows-874",
  "iso-8859-2": "ISO 8859-2",
  "koi8-r": "KOI8-R",
  cp850: "CP850",
  cp866: "CP866",
  "utf-32le": "UTF-32 LE",
} as const;
export type Encoding = keyof typeof ENCODINGS;

/**
 * When detection ties, the earlier one wins: a character that is rare in ordinary text is more likely the separator.
 */
export const SEPARATORS = { tab: "\t", semicolon: ";", comma: ",", bar: "|" } as const;
export type Separator = keyof typeof SEPARATORS;

export const DATE_ORDERS = ["day-first", "month-first", "year-first"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

export const DECIMAL_MARKS = ["point", "comma"] as const;
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
