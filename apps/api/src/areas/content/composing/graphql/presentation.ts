import type { InputFieldRef } from "@pothos/core";
import { builder, type BuilderTypes } from "../../../../platform/graphql/builder.ts";

const ABOUT = {
  preheader: "The line that an inbox shows after the subject, with Liquid.",
  layoutId: "The layout that Markdown or HTML is set in. Null means `card`.",
  inlineImages: "Whether uploaded images travel inside the email, instead of being linked.",
};

type Optional<Value> = InputFieldRef<BuilderTypes, Value | null | undefined>;

/** The same three fields, for every input that takes list mail. */
export function presentationInput(
  t: PothosSchemaTypes.InputFieldBuilder<BuilderTypes, "InputObject">,
): { preheader: Optional<string>; layoutId: Optional<string>; inlineImages: Optional<boolean> } {
  return {
    preheader: t.string({ description: ABOUT.preheader }),
    layoutId: t.id({ description: ABOUT.layoutId }),
    inlineImages: t.boolean({ description: ABOUT.inlineImages }),
  };
}

for (const type of ["FollowUp", "Broadcast"] as const) {
  builder.prismaObjectFields(type, (t) => ({
    preheader: t.exposeString("preheader", { nullable: true, description: ABOUT.preheader }),
    layoutId: t.exposeID("layoutId", { nullable: true, description: ABOUT.layoutId }),
    inlineImages: t.exposeBoolean("inlineImages", { description: ABOUT.inlineImages }),
  }));
}
