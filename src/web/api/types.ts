import type { z } from "zod";
import type { RouteName as AnyRouteName, ContractOf } from "../../model/api/index.ts";

/** The routes below `/api/v1`. The few at the server's root are for other programs. */
export type RouteName = {
  [Name in AnyRouteName]: ContractOf<Name> extends { atRoot: true } ? never : Name;
}[AnyRouteName];
export type GetRoute = Extract<RouteName, `GET ${string}`>;
export type PagedRoute = {
  [Name in GetRoute]: ContractOf<Name> extends { query: { shape: { cursor: unknown } } } ? Name : never;
}[GetRoute];

type AnswerOf<Contract> = Contract extends { response: infer Response }
  ? Response extends "file"
    ? File
    : z.output<Response>
  : undefined;

/** What a route answers: its JSON, a file, or nothing. */
export type Answer<Name extends RouteName> = AnswerOf<ContractOf<Name>>;

/** Text from the page's address, sent unparsed so that the server can say what is wrong with it. */
export type RawText = string & { readonly isRaw: true };

/** A query holds values as the handler gets them, such as numbers and lists. `apiUrl` turns them into text. */
type QueryOf<Schema> = {
  [Key in keyof z.input<Schema>]: Key extends keyof z.output<Schema>
    ? z.output<Schema>[Key] | RawText | (undefined extends z.input<Schema>[Key] ? null | undefined : never)
    : never;
};

/** A part of a request may be left out when all of its members may. */
type Part<Key extends string, Value> =
  Record<never, never> extends Value ? { [_ in Key]?: Value } : { [_ in Key]: Value };

type InputOf<Contract> = (Contract extends { params: infer Schema } ? { params: z.input<Schema> } : unknown) &
  (Contract extends { query: infer Schema } ? Part<"query", QueryOf<Schema>> : unknown) &
  (Contract extends { body: infer Schema } ? Part<"body", Schema extends "file" ? Blob : z.input<Schema>> : unknown);

/** The `params`, `query` and `body` that a route is sent. */
export type Input<Name extends RouteName> = { [Each in RouteName]: object & InputOf<ContractOf<Each>> }[Name];

export type Query<Name extends RouteName> = NonNullable<MemberOf<Input<Name>, "query">>;

type MemberOf<Union, Key> = Union extends unknown ? (Key extends keyof Union ? Union[Key] : never) : never;

/**
 * `Given` with `never` for each member that `Allowed` lacks, at any depth. TypeScript by itself reports an unknown
 * member only in an object literal, and lets it through in a variable or a spread, such as a form's values.
 */
type Exact<Given, Allowed> = unknown extends Allowed
  ? Given
  : Given extends string | number | boolean | null | undefined | Blob
    ? Given
    : Given extends readonly (infer Item)[]
      ? readonly Exact<Item, MemberOf<Allowed, number>>[]
      : { [Key in keyof Given]: Exact<Given[Key], MemberOf<Allowed, Key>> & Known<MemberOf<Allowed, Key>> };

type Known<Member> = [Member] extends [never] ? never : unknown;

/** The arguments after a route's name. The input may be left out when the route requires none. */
export type Arguments<Name extends RouteName, Given, Rest extends unknown[] = []> =
  Record<never, never> extends Input<Name>
    ? [input?: Given & NoInfer<Exact<Given, Input<Name>>>, ...Rest]
    : [input: Given & NoInfer<Exact<Given, Input<Name>>>, ...Rest];
