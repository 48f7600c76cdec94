import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

export interface Website {
  /** Serves a page with `html` in it, and gives its address. */
  publish: (html: string, charset?: "utf-8" | "iso-8859-1") => string;
  stop: () => void;
}

/** A customer's own site: another origin, where forms get embedded. */
export async function startWebsite(): Promise<Website> {
  const pages: { html: string; charset: string }[] = [];
  const server = createServer((request, response) => {
    const { html = "", charset = "utf-8" } = pages[Number(request.url?.slice(1))] ?? {};
    response.setHeader("Content-Type", `text/html; charset=${charset}`);
    response.end(
      `<!doctype html><html lang="en"><title>My site</title><link rel="icon" href="data:,">` +
        `<main><h1>My site</h1>${html}</main></html>`,
      charset === "utf-8" ? "utf8" : "latin1",
    );
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;

  return {
    publish: (html, charset = "utf-8") =>
      `http://127.0.0.1:${port}/${pages.push({ html, charset }) - 1}`,
    stop: () => server.close().closeAllConnections(),
  };
}
