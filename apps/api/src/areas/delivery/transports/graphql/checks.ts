import type { DomainCheck } from "@dripline/mailer";
import { builder } from "../../../../platform/graphql/builder.ts";
import { workspaceOf } from "../../../../platform/graphql/context.ts";
import { emptyPayloadType, payloadType, toPayload } from "../../../../platform/graphql/payload.ts";
import { consumeLimit } from "../../../../platform/http/rate-limit.ts";
import { checkSenderDomains, MAX_DOMAINS, type SenderDomain } from "../sender-domains.ts";
import { CHECKS, registerWebhook, testTransport, type TestResult } from "../test-transport.ts";
import { TransportInput } from "./transport.ts";

const TestResultType = builder.objectRef<TestResult>("Trial").implement({
  description: "What came of contacting a mail server or a provider.",
  fields: (t) => ({
    works: t.exposeBoolean("works", { description: "Whether all went well." }),
    message: t.exposeString("message", { description: "What happened, and what to do about it." }),
  }),
});

const DnsRecordType = builder.objectRef<NonNullable<DomainCheck["record"]>>("DnsRecord").implement({
  description: "A record to publish in DNS.",
  fields: (t) => ({
    type: t.exposeString("type", { description: "`TXT` or `CNAME`." }),
    name: t.exposeString("name", { description: "Its whole name." }),
    value: t.exposeString("value", { description: "Its content." }),
  }),
});

const VerdictType = builder.enumType("DomainVerdict", {
  description: "A `PROBLEM` harms mail, a `WARNING` may, and `UNCHECKED` could not be found out.",
  values: ["OK", "WARNING", "PROBLEM", "UNCHECKED"] as const,
});

const DomainCheckType = builder.objectRef<DomainCheck>("DomainCheck").implement({
  description: "How a From domain stands with one standard.",
  fields: (t) => ({
    standard: t.exposeString("standard", { description: "`SPF`, `DKIM` or `DMARC`." }),
    verdict: t.expose("verdict", { type: VerdictType, description: "Whether all is well." }),
    text: t.exposeString("text", { description: "What was found, and what to do." }),
    record: t.expose("record", {
      type: DnsRecordType,
      nullable: true,
      description: "The record that would put it right.",
    }),
  }),
});

const SenderDomainType = builder.objectRef<SenderDomain>("SenderDomain").implement({
  description: "A domain that the workspace sends from.",
  fields: (t) => ({
    name: t.exposeString("name", { description: "The part of a From address after the @." }),
    checks: t.expose("checks", { type: [DomainCheckType], description: "SPF, DKIM and DMARC." }),
  }),
});

const TestResultPayload = payloadType(TestResultType);

const SenderDomainsPayload = emptyPayloadType<SenderDomain[]>(
  "SenderDomainsPayload",
  "The outcome of checking the From domains.",
);
builder.objectField(SenderDomainsPayload, "domains", (t) =>
  t.field({
    type: [SenderDomainType],
    description: `At most ${MAX_DOMAINS}. None while mail goes to the Mailbox.`,
    resolve: ({ result }) => result ?? [],
  }),
);

builder.mutationFields((t) => ({
  transportTest: t.field({
    type: TestResultPayload,
    description: "Connects with these settings. It saves nothing, and sends no mail.",
    authScopes: { manage: true },
    args: { input: t.arg({ type: TransportInput, required: true }) },
    resolve: (_root, { input }, context) =>
      toPayload(testTransport(context.services, workspaceOf(context), input)),
  }),
  transportWebhookRegister: t.field({
    type: TestResultPayload,
    description:
      "Has the workspace's own Postmark server report deliveries, bounces and complaints.",
    authScopes: { manage: true },
    resolve: (_root, _args, context) =>
      toPayload(registerWebhook(context.services, workspaceOf(context))),
  }),
  senderDomainsCheck: t.field({
    type: SenderDomainsPayload,
    description:
      "Looks up SPF, DKIM and DMARC for each From domain, and makes any missing DKIM key.",
    authScopes: { manage: true },
    resolve(_root, _args, context) {
      const { services } = context;
      const workspaceId = workspaceOf(context);
      const allowed = consumeLimit(services, CHECKS, workspaceId);
      return toPayload(allowed.then(() => checkSenderDomains(services, workspaceId)));
    },
  }),
}));
