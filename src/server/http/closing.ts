import type { Socket } from "node:net";
import type { FastifyInstance } from "fastify";

const SWEEP_MS = 50;
/** The same as the database's statement time-out, so only a stalled client is still connected after it. */
const GRACE_MS = 30_000;

/**
 * Node closes only the connections that are between two requests when it is told to stop. It would wait a
 * minute or more for one that a browser has opened in advance, and for one whose answer ends later.
 */
export function closePromptly(app: FastifyInstance): void {
  const { server } = app;
  const sockets = new Set<Socket>();
  server.on("connection", (socket) => sockets.add(socket.once("close", () => sockets.delete(socket))));
  app.addHook("preClose", async () => {
    const sweep = setInterval(() => {
      server.closeIdleConnections();
      for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
    }, SWEEP_MS).unref();
    const deadline = setTimeout(() => server.closeAllConnections(), GRACE_MS).unref();
    server.once("close", () => {
      clearInterval(sweep);
      clearTimeout(deadline);
    });
  });
}
