import { useLocation } from "@tanstack/react-router";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import type { FileLayout, ReadOptions } from "../../../../model/api/transfer/imports.ts";
import { localProblem } from "../../../api/client.ts";

type FileQuery = Omit<ReadOptions, "mapping">;

/** A chosen file and how the server reads it. The file stays in the browser, and goes along with each question. */
export interface ChosenFile {
  file?: File;
  options: ReadOptions;
  layout?: FileLayout;
  error: unknown;
  isReading: boolean;
  /** Whether the layout is current and leaves nothing to ask. */
  isSettled: boolean;
  /** Everything that makes the server read the file as the screen shows it. */
  query: FileQuery;
  choose(file: File): void;
  set(change: ReadOptions): void;
}

type State = Pick<ChosenFile, "file" | "options" | "layout" | "error" | "isReading">;

/** An extra empty name at the end keeps a list in which every column is left out from being sent as no list at all. */
function toQuery<Options extends FileQuery>(options: Options): Options {
  return { ...options, columns: options.columns && [...options.columns, ""] };
}

let passed: { page: string; file: File; options: ReadOptions } | undefined;

/** Makes the page at this path start with the chosen file, read in the same way. */
export function passFileTo(page: string, { file, options: { columns, mapping, ...options } }: ChosenFile): void {
  passed = file && { page, file, options };
}

export function useFile(
  maxBytes: number,
  readLayout: (file: File, query: ReadOptions) => Promise<FileLayout>,
): ChosenFile {
  const { pathname } = useLocation();
  const [state, setState] = useState<State>({ options: {}, error: null, isReading: false });
  const latest = useRef(0);

  async function read(file: File, options: ReadOptions, shown?: FileLayout): Promise<void> {
    const turn = ++latest.current;
    setState({ file, options, layout: shown, error: null, isReading: true });
    const answer = await (file.size > maxBytes
      ? Promise.reject(localProblem(413, "too-large", { megabytes: maxBytes / 2 ** 20 }))
      : readLayout(file, toQuery(options))
    ).then(
      (layout) => ({ layout, error: null }),
      (error: unknown) => ({ layout: shown, error }),
    );
    if (turn === latest.current) setState({ file, options, isReading: false, ...answer });
  }

  const takeOver = useEffectEvent(() => {
    if (passed?.page === pathname) void read(passed.file, passed.options);
    passed = undefined;
  });
  useEffect(() => takeOver(), []);

  const { file, options, layout, error, isReading } = state;
  const { sheet, encoding, separator, headerRow } = layout ?? {};
  const columns = layout?.columns.map(({ field }) => field ?? "");
  const { dateOrder, decimalMark } = options;
  const header = headerRow === 0 ? { noHeader: true } : { headerRow };
  const filename = file?.name.slice(0, 255).toWellFormed();
  return {
    ...state,
    isSettled: Boolean(layout?.questions.every(({ answered }) => answered)) && !error && !isReading,
    query: toQuery({ dateOrder, decimalMark, filename, sheet, encoding, separator, columns, ...header }),
    choose: (next) => void read(next, {}),
    set: (change) => file && void read(file, { ...options, ...change }, layout),
  };
}
