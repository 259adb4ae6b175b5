import { once } from "node:events";
import { mkdirSync } from "node:fs";
import { request as send } from "node:http";
import { join, relative } from "node:path";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { createServer } from "vite";
import { root } from "../steps.mjs";

const SOURCES = join(root, "src");
const SERVER_SOURCE = /^(?!web\/|\.\.).*(?<!\.test|\.probes)\.(ts|sql)$/;
const NONCE = "VITE_NONCE";

/** The page comes from the server, policy and all. Only Vite's own inline script and its worker are let in besides. */
async function sendPage(vite, request, answer, response) {
  const { "content-length": _length, "content-security-policy": policy, ...headers } = answer.headers;
  const [, nonce] = /'nonce-([^']+)'/.exec(policy);
  const page = await vite.transformIndexHtml("/index.html", await text(answer), request.originalUrl);
  const widened = `${policy.replace("script-src", `script-src 'nonce-${nonce}'`)}; worker-src 'self' blob:`;
  response.writeHead(answer.statusCode, { ...headers, "content-security-policy": widened });
  response.end(page.replaceAll(NONCE, nonce));
}

/** The browser sees one origin and its headers arrive unchanged, so cookies and the cross-site check work as ever. */
async function forward(vite, server, request, response) {
  const url = await server.url;
  if (!url) return response.writeHead(503).end("The server could not start. The terminal says why.");
  const { method, headers, originalUrl: path } = request;
  const [answer] = await once(request.pipe(send(url, { method, headers, path, agent: false })), "response");
  const { "content-type": type, "content-disposition": download } = answer.headers;
  const isPage = answer.statusCode === 200 && type?.startsWith("text/html") && !download;
  if (isPage) return sendPage(vite, request, answer, response);
  return pipeline(answer, response.writeHead(answer.statusCode, answer.headers));
}

function inFrontOf(server) {
  return {
    name: "in-front-of-the-server",
    configureServer(vite) {
      vite.watcher.add(SOURCES).on("all", (_event, file) => {
        if (SERVER_SOURCE.test(relative(SOURCES, file))) server.restart();
      });
      // Returned, so that it comes after Vite's own handlers: whatever is not a module goes to the server.
      return () =>
        vite.middlewares.use((request, response) =>
          forward(vite, server, request, response).catch((error) =>
            response.headersSent ? response.destroy() : response.writeHead(502).end(error.message),
          ),
        );
    },
  };
}

/** Serves the browser's modules with hot reloading, and restarts `server` when its source changes. */
export function startVite(http, server) {
  // The server warns if the folder of built files is missing, though nothing is read from it here.
  mkdirSync(join(root, "dist/web/assets"), { recursive: true });
  return createServer({
    configFile: join(root, "vite.config.ts"),
    appType: "custom",
    clearScreen: false,
    html: { cspNonce: NONCE },
    plugins: [inFrontOf(server)],
    server: {
      middlewareMode: true,
      ws: { server: http },
      cors: false,
      fs: { allow: [SOURCES, join(root, "node_modules")] },
    },
  });
}
