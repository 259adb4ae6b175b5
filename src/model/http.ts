export const API_ROOT = "/api/v1";

/** Comes with every signed-in answer. When it changes, the browser loads its permissions and menus again. */
export const REVISION_HEADER = "sekisho-revision";

export const ATTACHMENT_LIMIT = 25 * 1024 * 1024;
