import { scoped } from "../../../../platform/database/ids.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connectionType,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { describedFields } from "../../../../platform/graphql/described-fields.ts";
import { DeletePayload, payloadType, toPayload } from "../../../../platform/graphql/payload.ts";
import { tableConnection } from "../../../../platform/graphql/table-connection.ts";
import { ContentFormatType } from "../../../content/index.ts";
import { deleteList } from "../delete-list.ts";
import { createList, updateList } from "../operations.ts";

// Each of these is described once, for the type and its input alike.
const REQUIRED_TEXT = {
  name: "Its name, which readers see.",
  fromEmail: "The address that its mail comes from.",
  fromName: "The name that its mail comes from.",
  permissionReminder: "Tells readers why they get this mail. It is in every footer.",
  company: "The sender's name in the footer's postal address.",
  address: "The street or post-office box.",
  city: "The city.",
  country: "The country.",
  timeZone: "The IANA zone for subscribers who have none. UTC unless given.",
  confirmationSubject: "The confirmation email's subject. There is a default.",
  confirmationBody: "The confirmation email's body, with `{{ confirm_url }}`. There is a default.",
};
const OPTIONAL_TEXT = {
  description: "Shown on the hosted form.",
  replyTo: "Where replies go, if not to the From address.",
  state: "The state or region.",
  postalCode: "The postal code.",
  phone: "A phone number, for templates.",
  brandColor: "The colour of buttons, links and layouts in its mail, as `#rrggbb`.",
  thankYouUrl: "Where a sign-up leads, in place of the built-in page.",
  alreadySubscribedUrl:
    "Where an active subscriber's sign-up leads. Setting it reveals who is on the list.",
};
const SWITCHES = {
  doubleOptIn: "Whether a sign-up must be confirmed by email. On unless given.",
  isPublic: "Whether every reader's preference page offers it. Off unless given.",
  hasArchive: "Whether anyone may read its past broadcasts on the web. Off unless given.",
  tracksOpens: "Whether its mail from now on reports opens. On unless given.",
  tracksClicks: "Whether its mail from now on reports clicks. On unless given.",
  formOpen: "Whether the list takes sign-ups, by any route. On unless given.",
};
const CONFIRMATION_FORMAT = "The confirmation email's format.";

export const ListType = builder.prismaObject("List", {
  description: "An audience, with its sender, postal address and sign-up form.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    publicKey: t.exposeString("publicKey", {
      description: "The unguessable key that its forms use.",
    }),
    ...describedFields(REQUIRED_TEXT, (name, description) => t.exposeString(name, { description })),
    ...describedFields(OPTIONAL_TEXT, (name, description) =>
      t.exposeString(name, { description, nullable: true }),
    ),
    ...describedFields(SWITCHES, (name, description) => t.exposeBoolean(name, { description })),
    confirmationFormat: t.expose("confirmationFormat", {
      type: ContentFormatType,
      description: CONFIRMATION_FORMAT,
    }),
    createdAt: t.expose("createdAt", { type: "DateTime", description: "When it was made." }),
  }),
});

const ListInput = builder.inputType("ListInput", {
  description:
    "A list's settings. A new list needs a name, a sender, a permission reminder and a postal address. On update, an omitted field is unchanged and null clears it.",
  fields: (t) => ({
    ...describedFields({ ...REQUIRED_TEXT, ...OPTIONAL_TEXT }, (_name, description) =>
      t.string({ description }),
    ),
    ...describedFields(SWITCHES, (_name, description) => t.boolean({ description })),
    logoId: t.id({ description: "An uploaded image, which layouts show in its mail." }),
    formFieldIds: t.idList({ description: "The custom fields that its forms ask for, in order." }),
    confirmationFormat: t.field({ type: ContentFormatType, description: CONFIRMATION_FORMAT }),
  }),
});

const ListConnection = connectionType(ListType);
const ListPayload = payloadType(ListType);

builder.queryFields((t) => ({
  list: t.prismaField({
    type: ListType,
    nullable: true,
    description: "One list.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (query, _root, { id }, context) =>
      context.services.db.list.findFirst({ ...query, where: scoped(workspaceOf(context), id) }),
  }),
  lists: t.field({
    type: ListConnection,
    description: "The workspace's lists, newest first.",
    args: pageArguments(t),
    complexity: pageCost,
    resolve: (_root, args, context) => {
      const where = { workspaceId: workspaceOf(context) };
      return tableConnection(args, context.services.db.list, where);
    },
  }),
}));

builder.mutationFields((t) => ({
  listCreate: t.field({
    type: ListPayload,
    description: "Makes a list, with an empty welcome sequence.",
    args: { input: t.arg({ type: ListInput, required: true }) },
    resolve: (_root, { input }, context) =>
      toPayload(createList(context.services, workspaceOf(context), input)),
  }),
  listUpdate: t.field({
    type: ListPayload,
    description: "Changes a list's settings.",
    args: { id: t.arg.id({ required: true }), input: t.arg({ type: ListInput, required: true }) },
    resolve: (_root, { id, input }, context) =>
      toPayload(updateList(context.services, workspaceOf(context), id, input)),
  }),
  listDelete: t.field({
    type: DeletePayload,
    description:
      "Deletes a list with its memberships and sequences, for good. Its subscribers stay in the workspace.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      toPayload(deleteList(context.services, workspaceOf(context), id)),
  }),
}));
