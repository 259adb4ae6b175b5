import { request } from "node:http";

/** `fetch` would take a fifth of the time that the tests spend on a request. */
function send(url, options, body) {
  return new Promise((resolve, reject) => {
    const sending = request(url, options, (response) => {
      const { statusCode: status, headers: received } = response;
      const pieces = [];
      response.on("data", (piece) => pieces.push(piece)).on("error", reject);
      response.on("end", () => resolve({ status, received, bytes: Buffer.concat(pieces) }));
    });
    // Without a length, Node would send no body with a DELETE.
    if (body !== undefined) sending.setHeader("content-length", Buffer.byteLength(body));
    sending.on("error", reject).end(body);
  });
}

/** Calls a running server over HTTP as one person or app, and keeps their cookie. */
export class Client {
  cookie = "";
  /** Sent with every request, such as an app's `authorization`. */
  headers = {};

  constructor(url, who = {}) {
    this.url = url;
    Object.assign(this, who);
  }

  /** `path` is below /api/v1 unless it is a whole address. A body of bytes is sent as it is. Redirects are never followed. */
  async request(method, path, body, headers = {}) {
    const isBytes = body instanceof Uint8Array;
    const type =
      body === undefined ? {} : { "content-type": isBytes ? "application/octet-stream" : "application/json" };
    const { status, received, bytes } = await send(
      path.startsWith("/") ? `${this.url}/api/v1${path}` : path,
      { method, headers: { ...type, ...(this.cookie && { cookie: this.cookie }), ...this.headers, ...headers } },
      isBytes ? body : JSON.stringify(body),
    );
    const [cookie] = received["set-cookie"] ?? [];
    if (cookie) this.cookie = cookie.split(";")[0];
    const text = bytes.toString();
    const isJson = /json/.test(received["content-type"] ?? "");
    return { status, headers: new Headers(received), bytes, text, body: isJson ? JSON.parse(text) : undefined };
  }

  get = (path) => this.request("GET", path);
  post = (path, body) => this.request("POST", path, body);
  put = (path, body) => this.request("PUT", path, body);
  patch = (path, body) => this.request("PATCH", path, body);
  delete = (path, body) => this.request("DELETE", path, body);

  /** The body of an answer that has to succeed. */
  async must(method, path, body) {
    const answer = await this.request(method, path, body);
    if (answer.status >= 300) throw new Error(`${method} ${path} gave ${answer.status}: ${answer.text}`);
    return answer.body;
  }

  create(menu, values, rest = {}) {
    return this.must("POST", `/records/${menu}`, { values, ...rest });
  }

  async list(menu, query = {}) {
    const params = Object.entries(query).map(([key, value]) => [
      key,
      typeof value === "object" ? JSON.stringify(value) : value,
    ]);
    return this.must("GET", `/records/${menu}?${new URLSearchParams(params)}`);
  }
}
