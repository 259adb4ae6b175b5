import {
  keepPreviousData,
  QueryClient,
  type UseMutationResult,
  type UseQueryResult,
  useInfiniteQuery,
  useMutation,
  useQuery,
} from "@tanstack/react-query";
import type { Collection } from "../../model/api/common.ts";
import { api, type Query } from "./client.ts";

export const queryClient = new QueryClient({
  defaultOptions: {
    // Nothing is kept once it leaves the screen, so each click asks the server, which may now say no.
    queries: { gcTime: 0, retry: false, refetchOnWindowFocus: false, networkMode: "always" },
    mutations: { networkMode: "always" },
  },
});

interface GetOptions<Answer> {
  enabled?: boolean;
  /** Shows the last answer while the next one loads, as a search box needs. */
  keepPrevious?: boolean;
  /** Asks again after this many milliseconds, which may depend on the answer. */
  poll?: number | false | ((answer: Answer) => number | false);
}

export function useGet<Answer>(route: string, query?: Query, options: GetOptions<Answer> = {}): UseQueryResult<Answer> {
  const { poll } = options;
  return useQuery<Answer>({
    queryKey: ["api", route, query],
    queryFn: ({ signal }) => api.get<Answer>(route, query, signal),
    enabled: options.enabled,
    placeholderData: options.keepPrevious ? keepPreviousData : undefined,
    refetchInterval: typeof poll === "function" ? ({ state }) => state.data !== undefined && poll(state.data) : poll,
  });
}

/** A collection that grows by its `next` cursor. `data` is the first page with the items of all of them. */
export function usePages<Page extends Collection<unknown>>(route: string, query?: Query) {
  return useInfiniteQuery({
    queryKey: ["api", route, query, "pages"],
    queryFn: ({ pageParam, signal }) => api.get<Page>(route, { ...query, cursor: pageParam }, signal),
    initialPageParam: "",
    getNextPageParam: (page) => page.next,
    placeholderData: keepPreviousData,
    select: ({ pages }) => ({ ...pages[0], items: pages.flatMap((page) => page.items) }) as Page,
  });
}

/** Loads again whatever is on the screen. */
export function refresh(): Promise<void> {
  return queryClient.invalidateQueries({ queryKey: ["api"] });
}

interface ActionOptions<Result> {
  onDone?(result: Result): unknown;
  onError?(error: unknown): void;
  /** For an action that changes nothing that is shown. */
  keepScreen?: boolean;
}

/** Something that the user does. Once it has succeeded, the screen is brought up to date. */
export function useAction<Result, Given = void>(
  action: (given: Given) => Promise<Result>,
  { onDone, onError, keepScreen }: ActionOptions<Result> = {},
): UseMutationResult<Result, unknown, Given> {
  return useMutation({
    mutationFn: action,
    onError,
    async onSuccess(result) {
      await onDone?.(result);
      if (!keepScreen) await refresh();
    },
  });
}
