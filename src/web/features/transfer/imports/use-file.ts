import { useEffect, useEffectEvent, useRef, useState } from "react";
import type { FileLayout, ReadOptions } from "../../../../model/api/transfer/imports.ts";
import { api, localProblem, type Query } from "../../../api/client.ts";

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
  query: Query;
  choose(file: File): void;
  set(change: ReadOptions): void;
}

type State = Pick<ChosenFile, "file" | "options" | "layout" | "error" | "isReading">;

function toQuery({ columns, ...options }: ReadOptions): Query {
  // The last comma keeps a list of nothing but left-out columns from counting as no list.
  return { ...options, columns: columns && `${columns.join()},` };
}

let handedOn: { route: string; file: File; options: ReadOptions } | undefined;

/** Has the next page that sends files to this route start with this one, read in the same way. */
export function handOn(route: string, { file, options: { columns, mapping, ...options } }: ChosenFile): void {
  handedOn = file && { route, file, options };
}

export function useFile(route: string, mostBytes: number): ChosenFile {
  const [state, setState] = useState<State>({ options: {}, error: null, isReading: false });
  const latest = useRef(0);

  async function read(file: File, options: ReadOptions, shown?: FileLayout): Promise<void> {
    const turn = ++latest.current;
    setState({ file, options, layout: shown, error: null, isReading: true });
    const answer = await (file.size > mostBytes
      ? Promise.reject(localProblem(413, "too-large", { megabytes: mostBytes / 2 ** 20 }))
      : api.post<FileLayout>(`${route}/layout`, file, toQuery(options))
    ).then(
      (layout) => ({ layout, error: null }),
      (error: unknown) => ({ layout: shown, error }),
    );
    if (turn === latest.current) setState({ file, options, isReading: false, ...answer });
  }

  const takeOver = useEffectEvent(() => {
    if (handedOn?.route === route) void read(handedOn.file, handedOn.options);
    handedOn = undefined;
  });
  useEffect(() => takeOver(), []);

  const { file, options, layout, error, isReading } = state;
  const { sheet, encoding, separator, headerRow } = layout ?? {};
  const columns = layout?.columns.map(({ field }) => field ?? "");
  const filename = file?.name.slice(0, 255).toWellFormed();
  return {
    ...state,
    isSettled: Boolean(layout?.questions.every(({ answered }) => answered)) && !error && !isReading,
    query: toQuery({ ...options, mapping: undefined, filename, sheet, encoding, separator, headerRow, columns }),
    choose: (next) => void read(next, {}),
    set: (change) => file && void read(file, { ...options, ...change }, layout),
  };
}
