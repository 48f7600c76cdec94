import {
  IncomingKind,
  IncomingRoute,
  IncomingStatus,
  type IncomingEmail,
  type Prisma,
} from "@dripline/db";
import { replyText, withoutReaderLinks } from "@dripline/mailer";
import { scoped } from "../../../../platform/database/ids.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connection,
  connectionType,
  newestFirst,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf, type Context } from "../../../../platform/graphql/context.ts";
import { CountPayload, inPayload, payloadType } from "../../../../platform/graphql/payload.ts";
import { checkExpectedCount, EXPECTED_COUNT } from "../../../../platform/input/expected-count.ts";
import { can } from "../../../../platform/security/permissions.ts";
import {
  canSuppress,
  dismissAllMail,
  dismissMail,
  suppressFromMail,
  unsubscribeFromMail,
} from "../review-mail.ts";

const Kind = builder.enumType(IncomingKind, {
  name: "IncomingKind",
  description: "What an incoming email claims to be. `MAIL` is a person's.",
});
const Status = builder.enumType(IncomingStatus, {
  name: "IncomingStatus",
  description:
    "`WAITING` to be read, awaiting a person's `REVIEW`, a subscriber's `REPLY`, or otherwise `DONE`.",
});
const Route = builder.enumType(IncomingRoute, {
  name: "IncomingRoute",
  description: "How an email came in.",
});

// The original can run to megabytes, and only its download reads it.
const omit = { raw: true } as const;

function findMail(context: Context, id: string) {
  return context.services.db.incomingEmail.findFirst({
    where: scoped(workspaceOf(context), id),
    omit,
  });
}

function shown({ actor }: Context, text: string): string {
  if (actor && can(actor, "write")) return text;
  // A quote may have wrapped a link, and left too little of it to be known by its token.
  return withoutReaderLinks(
    text.replace(/\/(unsubscribe|preferences|confirm|verify|next|break)\/[\w-]+/g, "/$1/…"),
  );
}

const IncomingEmailType = builder.objectRef<Omit<IncomingEmail, "raw">>("IncomingEmail").implement({
  description: "An email that came in. A stranger may have written every word of it.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    kind: t.expose("kind", {
      type: Kind,
      nullable: true,
      description: "Null if it has not been read, or could not be.",
    }),
    status: t.expose("status", { type: Status, description: "Where it stands." }),
    route: t.expose("route", { type: Route, description: "How it came in." }),
    outcome: t.exposeString("outcome", {
      description: "What was done, or why a person must decide.",
    }),
    fromEmail: t.exposeString("fromEmail", { nullable: true, description: "Its sender." }),
    fromName: t.exposeString("fromName", { nullable: true, description: "Its sender's name." }),
    subject: t.string({
      description: "Its subject.",
      resolve: (mail, _args, context) => shown(context, mail.subject),
    }),
    text: t.string({
      description:
        "Its first 50,000 characters, as plain text. A reader's own links show only with `write`.",
      resolve: (mail, _args, context) => shown(context, mail.text),
    }),
    excerpt: t.string({
      description: "The start of its text, without what it quotes.",
      resolve: (mail, _args, context) =>
        replyText(shown(context, mail.text.slice(0, 5000)))
          .replace(/\s+/g, " ")
          .replace(/^(.{280}).+/u, "$1…"),
    }),
    addresses: t.exposeStringList("addresses", { description: "Whom it is about." }),
    canSuppress: t.boolean({
      description: "Whether `incomingEmailSuppress` applies.",
      resolve: canSuppress,
    }),
    receivedAt: t.expose("receivedAt", { type: "DateTime", description: "When it came in." }),
    originalPath: t.string({
      nullable: true,
      description:
        "Where to download it as it came, for as long as that is kept. Null without `write`.",
      async resolve({ id }, _args, { services, actor }) {
        if (!actor || !can(actor, "write")) return null;
        const isKept = await services.db.incomingEmail.count({ where: { id, raw: { not: null } } });
        return isKept ? `/files/incoming/${id}` : null;
      },
    }),
    subscriber: t.prismaField({
      type: "Subscriber",
      nullable: true,
      description: "The subscriber that it is from or about.",
      resolve: (query, { subscriberId: id }, _args, { services }) =>
        id ? services.db.subscriber.findUnique({ ...query, where: { id } }) : null,
    }),
    message: t.prismaField({
      type: "Message",
      nullable: true,
      description: "The message that it answers.",
      resolve: (query, { messageId: id }, _args, { services }) =>
        id ? services.db.message.findUnique({ ...query, where: { id } }) : null,
    }),
  }),
});

const IncomingEmailConnection = connectionType(IncomingEmailType);
const IncomingEmailPayload = payloadType(IncomingEmailType);

builder.prismaObjectField("Event", "reply", (t) =>
  t.field({
    type: IncomingEmailType,
    nullable: true,
    description: "What they wrote, for `subscriber.replied`.",
    resolve({ topic, data }, _args, context) {
      const id = topic === "subscriber.replied" && (data as Prisma.JsonObject).incomingEmailId;
      return typeof id === "string" ? findMail(context, id) : null;
    },
  }),
);

builder.queryFields((t) => ({
  incomingEmail: t.field({
    type: IncomingEmailType,
    nullable: true,
    description: "One email that came in.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) => findMail(context, id),
  }),
  incomingEmails: t.field({
    type: IncomingEmailConnection,
    description: "The mail that came in, newest first.",
    args: {
      ...pageArguments(t),
      status: t.arg({ type: Status, description: "Only mail that stands so." }),
    },
    complexity: pageCost,
    resolve(_root, { status, ...page }, context) {
      const { incomingEmail } = context.services.db;
      const where = { workspaceId: workspaceOf(context), status: status ?? undefined };
      return connection(page, {
        rows: (take, before) =>
          incomingEmail.findMany({ ...newestFirst(where, take, before), omit }),
        count: () => incomingEmail.count({ where }),
      });
    },
  }),
}));

for (const [name, operation, description] of [
  ["Dismiss", dismissMail, "Ends an email's review, and changes nothing else."],
  [
    "Suppress",
    suppressFromMail,
    "Believes a bounce or a complaint, and suppresses its `addresses`.",
  ],
  [
    "Unsubscribe",
    unsubscribeFromMail,
    "Unsubscribes its `subscriber` from the list of its `message`, or from every list if there is none.",
  ],
] as const) {
  builder.mutationField(`incomingEmail${name}`, (t) =>
    t.field({
      type: IncomingEmailPayload,
      description,
      args: { id: t.arg.id({ required: true }) },
      resolve: (_root, { id }, context) =>
        inPayload(context, (work) => operation(work, workspaceOf(context), id)),
    }),
  );
}

builder.mutationField("incomingEmailDismissAll", (t) =>
  t.field({
    type: CountPayload,
    description: "Dismisses every email that awaits review.",
    args: { expectedCount: t.arg.int({ description: EXPECTED_COUNT }) },
    resolve: (_root, { expectedCount }, context) =>
      inPayload(context, async (work) => {
        const count = await dismissAllMail(work, workspaceOf(context));
        // A refusal rolls the dismissal back.
        checkExpectedCount(expectedCount, count);
        return count;
      }),
  }),
);
