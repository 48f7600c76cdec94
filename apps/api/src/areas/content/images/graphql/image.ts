import { builder } from "../../../../platform/graphql/builder.ts";
import { imageUrl } from "../../composing/image-links.ts";
import type { StoredImage } from "../store-image.ts";

const ImageType = builder.objectRef<StoredImage>("Image").implement({
  description: "A picture for emails. Upload one with `POST /files/images?name=…`.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    url: t.string({
      description: "Its public address, which cannot be guessed and never stops working.",
      resolve: (image, _args, { services }) => imageUrl(services.config, image),
    }),
    width: t.exposeInt("width", { description: "In pixels." }),
    height: t.exposeInt("height", { description: "In pixels." }),
  }),
});

builder.prismaObjectField("List", "logo", (t) =>
  t.field({
    type: ImageType,
    nullable: true,
    description: "The logo that layouts show in its mail.",
    resolve: ({ logoId: id }, _args, { services }) =>
      id ? services.db.image.findUnique({ where: { id }, omit: { content: true } }) : null,
  }),
);
