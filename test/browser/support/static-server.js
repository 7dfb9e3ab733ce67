import { once } from "node:events";
import { createServer } from "node:http";
import { extname } from "node:path";

const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** Serves `{ path: content }` on loopback. */
export async function serveFiles(files, headers = {}) {
  const server = createServer(({ url }, response) => {
    const path = url.endsWith("/") ? `${url}index.html` : url;
    if (Object.hasOwn(files, path))
      response.writeHead(200, { "Content-Type": TYPES[extname(path)], ...headers }).end(files[path]);
    else response.writeHead(404).end();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return { origin: `http://127.0.0.1:${server.address().port}`, close: () => server.close().closeAllConnections() };
}
