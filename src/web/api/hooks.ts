import {
  keepPreviousData,
  QueryClient,
  type UseInfiniteQueryResult,
  type UseMutationResult,
  type UseQueryResult,
  useInfiniteQuery,
  useMutation,
  useQuery,
} from "@tanstack/react-query";
import { useRef } from "react";
import type { Collection } from "../../model/api/common.ts";
import { type AnyInput, request } from "./client.ts";
import type { Answer, Arguments, GetRoute, Input, PagedRoute } from "./types.ts";

export const queryClient = new QueryClient({
  defaultOptions: {
    // Nothing is kept once it leaves the screen, so each click asks the server, which may now say no.
    queries: { gcTime: 0, retry: false, refetchOnWindowFocus: false, networkMode: "always" },
    mutations: { networkMode: "always" },
  },
});

interface GetOptions<Data> {
  enabled?: boolean;
  /** Shows the last answer while the next one loads, as a search box needs. */
  keepPrevious?: boolean;
  /** Asks again after this many milliseconds, which may depend on the answer. */
  poll?: number | false | ((answer: Data) => number | false);
}

export function useGet<Name extends GetRoute, const Given extends Input<Name>>(
  name: Name,
  ...rest: Arguments<Name, Given, [options?: GetOptions<Answer<Name>>]>
): UseQueryResult<Answer<Name>>;
export function useGet(name: GetRoute, input?: AnyInput, options: GetOptions<unknown> = {}): UseQueryResult {
  const { poll } = options;
  return useQuery({
    queryKey: ["api", name, input],
    queryFn: ({ signal }) => request(name, input, signal),
    enabled: options.enabled,
    placeholderData: options.keepPrevious ? keepPreviousData : undefined,
    refetchInterval: typeof poll === "function" ? ({ state }) => state.data !== undefined && poll(state.data) : poll,
  });
}

/** A collection that grows by its `next` cursor. `data` is the first page with the items of all of them. */
export function usePages<Name extends PagedRoute, const Given extends Input<Name>>(
  name: Name,
  ...input: Arguments<Name, Given>
): UseInfiniteQueryResult<Answer<Name>>;
export function usePages(name: GetRoute, { params, query }: AnyInput = {}): UseInfiniteQueryResult {
  return useInfiniteQuery({
    queryKey: ["api", name, params, query, "pages"],
    queryFn: ({ pageParam: cursor, signal }) =>
      request(name, { params, query: { ...query, cursor } }, signal) as Promise<Collection<unknown>>,
    initialPageParam: "",
    getNextPageParam: (page) => page.next,
    placeholderData: keepPreviousData,
    select: ({ pages }) => ({ ...pages[0], items: pages.flatMap((page) => page.items) }),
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

/** Equal for two calls that would do the same thing. */
function signatureOf(given: unknown): string {
  return JSON.stringify([given], (_, value) =>
    value instanceof File ? [value.name, value.size, value.lastModified] : value,
  );
}

/**
 * Something that the user does. Once it has succeeded, the screen is brought up to date. Asking for the same again
 * while it runs does nothing: on a slow machine, a second click or key comes before the button is drawn as busy.
 */
export function useAction<Result, Given = void>(
  action: (given: Given) => Promise<Result>,
  { onDone, onError, keepScreen }: ActionOptions<Result> = {},
): UseMutationResult<Result, unknown, Given> {
  const running = useRef<string>(undefined);
  const mutation = useMutation({
    mutationFn: action,
    onError,
    async onSuccess(result) {
      await onDone?.(result);
      if (!keepScreen) await refresh();
    },
    onSettled(_result, _error, given) {
      if (running.current === signatureOf(given)) running.current = undefined;
    },
  });
  const mutate: typeof mutation.mutate = (...call) => {
    const signature = signatureOf(call[0]);
    if (running.current === signature) return;
    running.current = signature;
    mutation.mutate(...call);
  };
  return { ...mutation, mutate };
}
