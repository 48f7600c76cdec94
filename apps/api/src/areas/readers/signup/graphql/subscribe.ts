import { builder } from "../../../../platform/graphql/builder.ts";
import { emptyPayloadType, toPayload } from "../../../../platform/graphql/payload.ts";
import { formFieldsOf } from "../../../audience/index.ts";
import { formUrl, htmlSnippet, scriptSnippet } from "../snippets.ts";
import { subscribe, type SignUpAnswer } from "../subscribe.ts";

builder.prismaObjectFields("List", (t) => ({
  formUrl: t.string({
    description: "Its hosted sign-up form.",
    resolve: (list, _args, { services }) => formUrl(services.config, list),
  }),
  htmlSnippet: t.string({
    description: "A form to paste into any page. It needs no JavaScript.",
    resolve: async (list, _args, { services }) =>
      htmlSnippet(services.config, list, await formFieldsOf(services.db, list)),
  }),
  scriptSnippet: t.string({
    description:
      "A form that signs up without leaving the page, and sends the browser's time zone.",
    resolve: async (list, _args, { services }) =>
      scriptSnippet(services.config, list, await formFieldsOf(services.db, list)),
  }),
}));

const SubscribeInput = builder.inputType("SubscribeInput", {
  description: "What a visitor entered in a sign-up form.",
  fields: (t) => ({
    listKey: t.string({ required: true, description: "The list's `publicKey`." }),
    email: t.string({ required: true, description: "Their address." }),
    name: t.string({ description: "Their name." }),
    timeZone: t.string({
      description: "Their browser's IANA zone. One that is not known is ignored.",
    }),
    fields: t.field({
      type: "JSONObject",
      description:
        "Values for the list's `formFields`, by key. Other keys are named in `ignoredFields`.",
    }),
    website: t.string({
      description: "The honeypot. A sign-up that fills it in is thanked and dropped.",
    }),
  }),
});

const SubscribePayload = emptyPayloadType<SignUpAnswer>(
  "SubscribePayload",
  "What to tell a visitor.",
);
builder.objectFields(SubscribePayload, (t) => ({
  message: t.string({
    nullable: true,
    description: "A sentence to show; null when there are user errors.",
    resolve: ({ result }) => result?.message,
  }),
  redirectUrl: t.string({
    nullable: true,
    description: "The page that the list's owner chose, if any.",
    resolve: ({ result }) => result?.redirectUrl,
  }),
  ignoredFields: t.stringList({
    description: "What was sent that the list's form does not take. The consent record keeps it.",
    resolve: ({ result }) => result?.ignoredFields ?? [],
  }),
}));

builder.mutationField("subscribe", (t) =>
  t.field({
    type: SubscribePayload,
    description:
      "Signs a visitor up. This is the one public mutation: it needs no key and works from any origin.",
    authScopes: { anyone: true },
    args: { input: t.arg({ type: SubscribeInput, required: true }) },
    resolve: (_root, { input }, { services, ip }) => toPayload(subscribe(services, input, ip)),
  }),
);
