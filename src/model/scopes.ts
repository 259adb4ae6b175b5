/** Orders the scopes: the larger reaches further. */
export const BREADTH = { none: 0, own: 1, department: 2, all: 3 } as const;
