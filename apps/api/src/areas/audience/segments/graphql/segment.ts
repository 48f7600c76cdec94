import { scoped } from "../../../../platform/database/ids.ts";
import { builder } from "../../../../platform/graphql/builder.ts";
import {
  connection,
  connectionType,
  pageArguments,
  pageCost,
} from "../../../../platform/graphql/connection.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { DeletePayload, payloadType, toPayload } from "../../../../platform/graphql/payload.ts";
import { tableConnection } from "../../../../platform/graphql/table-connection.ts";
import { filterShape } from "../filter.ts";
import { createSegment, deleteSegment, updateSegment } from "../operations.ts";
import { SubscriberConnection, subscriberRows } from "./audience.ts";
import { FilterInput, FilterType } from "./filter.ts";

export const SegmentType = builder.prismaObject("Segment", {
  description: "A saved filter. Who is in it is worked out whenever it is used.",
  fields: (t) => ({
    id: t.exposeID("id", { description: "Its id." }),
    name: t.exposeString("name", { description: "Its name." }),
    filter: t.field({
      type: FilterType,
      description: "Its conditions.",
      resolve: ({ filter }) => filterShape.parse(filter),
    }),
    createdAt: t.expose("createdAt", { type: "DateTime", description: "When it was made." }),
    subscribers: t.field({
      type: SubscriberConnection,
      description:
        "Who is in it now, newest first. `totalCount` is counted afresh, so ask for it apart.",
      args: pageArguments(t),
      complexity: pageCost,
      resolve: ({ id }, page, context) =>
        connection(page, subscriberRows(context, { segmentId: id })),
    }),
  }),
});

const SegmentConnection = connectionType(SegmentType);
const SegmentPayload = payloadType(SegmentType);

builder.queryFields((t) => ({
  segment: t.field({
    type: SegmentType,
    nullable: true,
    description: "One segment.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      context.services.db.segment.findFirst({ where: scoped(workspaceOf(context), id) }),
  }),
  segments: t.field({
    type: SegmentConnection,
    description: "The workspace's segments, newest first.",
    args: pageArguments(t),
    complexity: pageCost,
    resolve: (_root, page, context) => {
      const where = { workspaceId: workspaceOf(context) };
      return tableConnection(page, context.services.db.segment, where);
    },
  }),
}));

const SegmentInput = builder.inputType("SegmentInput", {
  description:
    "A segment's details. A new one needs both; on update, an omitted field is unchanged.",
  fields: (t) => ({
    name: t.string({ description: "Its name." }),
    filter: t.field({ type: FilterInput, description: "Its conditions." }),
  }),
});

builder.mutationFields((t) => ({
  segmentCreate: t.field({
    type: SegmentPayload,
    description: "Saves a filter under a name.",
    args: { input: t.arg({ type: SegmentInput, required: true }) },
    resolve: (_root, { input }, context) =>
      toPayload(createSegment(context.services, workspaceOf(context), input)),
  }),
  segmentUpdate: t.field({
    type: SegmentPayload,
    description: "Changes a segment's name or conditions.",
    args: {
      id: t.arg.id({ required: true }),
      input: t.arg({ type: SegmentInput, required: true }),
    },
    resolve: (_root, { id, input }, context) =>
      toPayload(updateSegment(context.services, workspaceOf(context), id, input)),
  }),
  segmentDelete: t.field({
    type: DeletePayload,
    description:
      "Deletes a segment, and nobody in it. Refused while a sequence, an unsent broadcast or a running bulk action uses it.",
    args: { id: t.arg.id({ required: true }) },
    resolve: (_root, { id }, context) =>
      toPayload(deleteSegment(context.services, workspaceOf(context), id)),
  }),
}));
