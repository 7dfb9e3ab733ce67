// An edge worker that filters the NDJSON posted to it: POST /?type=click. Run build.sh first, to make query.mjs.
import { bind, noScannerReason } from "./query.mjs";

if (noScannerReason) console.warn(`The query runs slowly: ${noScannerReason}`);

export default {
  fetch(request) {
    if (request.method !== "POST" || request.body === null) return new Response("POST some NDJSON\n", { status: 400 });
    const type = new URL(request.url).searchParams.get("type") ?? "purchase";
    const query = bind({ type }, { onRowError: (error) => console.warn(error.message) });
    return new Response(request.body.pipeThrough(query.stream()), { headers: { "content-type": "application/x-ndjson" } });
  },
};
