import { fileRoutes, receiveUpload } from "../../../platform/http/file-routes.ts";
import type { Routes } from "../../../platform/http/routes.ts";
import { setPolicy } from "../../../platform/http/security-headers.ts";
import { storableText } from "../../../platform/input/parse-input.ts";
import type { Authenticate } from "../../../platform/security/permissions.ts";
import type { Services } from "../../../platform/services.ts";
import { imageUrl } from "../composing/image-links.ts";
import { checkImageSize } from "./read-image.ts";
import { storeImage } from "./store-image.ts";

/** Its body may be larger than other requests'. It has its own limit. */
export const IMAGE_UPLOAD_PATH = "/files/images";

export function imageRoutes(services: Services, authenticate: Authenticate): Routes {
  const { routes, handle } = fileRoutes(authenticate);

  routes.post(
    IMAGE_UPLOAD_PATH,
    handle("write", async (context, workspaceId) => {
      const image = await receiveUpload(context, checkImageSize, (body) =>
        storeImage(services, workspaceId, context.req.query("name") ?? "", body),
      );
      const { id, width, height } = image;
      return context.json({ id, url: imageUrl(services.config, image), width, height }, 201);
    }),
  );

  routes.get("/images/:key", async (context) => {
    const key = storableText(context.req.param("key"));
    const image = await services.db.image.findUnique({ where: { key } });
    if (!image) return context.text("There is no such image.", 404);
    // The styles are for the browser's own viewer.
    setPolicy(context, { sandbox: "", "style-src": "'unsafe-inline'" });
    return context.body(image.content, 200, {
      "Content-Type": image.contentType,
      "Cache-Control": "public, max-age=31536000, immutable",
      "Cross-Origin-Resource-Policy": "cross-origin",
      "X-Robots-Tag": "noindex",
    });
  });
  return routes;
}
