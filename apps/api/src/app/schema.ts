import "../features/accounts/graphql/api-keys.ts";
import "../features/accounts/graphql/invitations.ts";
import "../features/accounts/graphql/team.ts";
import "../features/accounts/graphql/workspace.ts";
import "../features/broadcasts/mutations-graphql.ts";
import "../features/bulk/graphql.ts";
import "../features/content/graphql.ts";
import "../features/content/layout-graphql.ts";
import "../features/delivery/graphql/mailbox.ts";
import "../features/delivery/graphql/message-log.ts";
import "../features/delivery/graphql/sending-settings.ts";
import "../features/delivery/graphql/status.ts";
import "../features/discussions/graphql/mutations.ts";
import "../features/duplicates/graphql.ts";
import "../features/fields/graphql.ts";
import "../features/history/log-graphql.ts";
import "../features/images/graphql.ts";
import "../features/imports/graphql/root-fields.ts";
import "../features/inbound/inbox-graphql.ts";
import "../features/inbound/incoming-email-graphql.ts";
import "../features/integrations/groups/graphql.ts";
import "../features/integrations/webhooks/graphql.ts";
import "../features/lists/graphql.ts";
import "../features/preferences/graphql.ts";
import "../features/reports/report-graphql.ts";
import "../features/segments/graphql.ts";
import "../features/sequences/graphql/enrollment.ts";
import "../features/sequences/graphql/outlook.ts";
import "../features/signup/graphql.ts";
import "../features/subscribers/mutations-graphql.ts";
import "../features/suppressions/graphql.ts";
import "../features/tags/graphql.ts";
import "../features/transactional/send-graphql.ts";
import "../features/transactional/template-graphql.ts";
import "../features/transports/checks-graphql.ts";
import "../features/transports/graphql.ts";
import { printSchema, type GraphQLSchema } from "graphql";
import { builder } from "../platform/graphql/builder.ts";

export const schema: GraphQLSchema = builder.toSchema();

export function printedSchema(): string {
  return `${printSchema(schema)}\n`;
}
