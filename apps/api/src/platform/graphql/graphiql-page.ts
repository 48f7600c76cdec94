import { promisify } from "node:util";
import { gzip } from "node:zlib";
import type { MiddlewareHandler } from "hono";
import type { HttpEnvironment } from "../http/routes.ts";
import { hashSource, setPolicy } from "../http/security-headers.ts";

interface Page {
  plain: Buffer<ArrayBuffer>;
  gzipped: Buffer<ArrayBuffer>;
  scriptHash: string;
}

let built: Promise<Page> | undefined;

/**
 * Yoga's own page runs code from a CDN, on the page where a key is typed. This one inlines it all.
 */
export const graphiqlPage: MiddlewareHandler<HttpEnvironment> = async (context, next) => {
  const { req } = context;
  if (!req.header("accept")?.includes("text/html")) return next();
  const { plain, gzipped, scriptHash } = await (built ??= buildPage());
  setPolicy(context, {
    "script-src": scriptHash,
    "worker-src": "blob:",
    "connect-src": "'self'",
    // Its editor writes styles as it runs.
    "style-src": "'unsafe-inline'",
    "font-src": "data:",
    "img-src": "data:",
  });
  const tag = `W/"${scriptHash.slice(1, -1)}"`;
  const headers = { ETag: tag, "Cache-Control": "no-cache", Vary: "Accept, Accept-Encoding" };
  if (req.header("if-none-match") === tag) return context.body(null, 304, headers);
  const takesGzip = req.header("accept-encoding")?.includes("gzip");
  return context.body(takesGzip ? gzipped : plain, 200, {
    ...headers,
    "Content-Type": "text/html; charset=utf-8",
    ...(takesGzip && { "Content-Encoding": "gzip" }),
  });
};

// The page is megabytes of text, so it is built on first request.
async function buildPage(): Promise<Page> {
  const { renderGraphiQL } = await import("@graphql-yoga/render-graphiql");
  const html = renderGraphiQL({
    title: "Dripline API",
    favicon: "data:,",
    defaultHeaders: '{ "Authorization": "Bearer YOUR_KEY" }',
  });
  const script = html.slice(
    html.indexOf("<script>") + "<script>".length,
    html.lastIndexOf("</script>"),
  );
  const plain = Buffer.from(html);
  return { plain, gzipped: await promisify(gzip)(plain), scriptHash: hashSource(script) };
}
