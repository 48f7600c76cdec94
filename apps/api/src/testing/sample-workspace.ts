import { createMailboxTransport } from "../areas/delivery/sending/mailbox-transport.ts";
import { pngOf } from "./sample-image.ts";

/**
 * A workspace with one of everything, for the walk through the schema. `ids` has each under the name
 * that arguments use for it, and all its text has `marker` in it.
 */
export async function sampleWorkspace(dripline, marker) {
  const { db } = dripline;
  const client = await dripline.addWorkspace(marker);
  const { workspaceId } = client;
  const list = await client.createList({ name: marker, fromName: marker }, [marker]);
  const postingAddress = `talk-${marker}@example.com`;
  await client.mutate("discussionUpdate", { listId: list.id, input: { postingAddress } });
  const words = { subject: marker, body: marker };
  const post = (await client.mutate("postCreate", { listId: list.id, input: words })).id;
  const heldPost = await db.post.create({
    data: {
      ...(await db.post.findUniqueOrThrow({
        where: { id: post },
        omit: { id: true, serial: true },
      })),
      status: "HELD",
      headerId: marker,
      threadId: null,
    },
  });
  const subscriber = await client.addSubscriber(list, `${marker}@example.com`, { name: marker });
  await dripline.drain();

  const message = await db.message.findFirstOrThrow({ where: { workspaceId } });
  const mailbox = { address: `${marker}@example.com` };
  await createMailboxTransport(dripline.app).send({
    id: message.batchId,
    stream: "BROADCAST",
    emails: [
      {
        messageId: message.id,
        from: mailbox,
        to: mailbox,
        subject: marker,
        html: null,
        text: marker,
      },
    ],
  });

  await db.message.update({ where: { id: message.id }, data: { status: "FAILED" } });
  const hold = await db.hold.create({
    data: {
      workspaceId,
      scope: "LIST",
      subject: list.id,
      reason: marker,
      advice: marker,
      createdAt: message.createdAt,
    },
  });

  const create = async (name, input) => (await client.mutate(name, { input })).id;
  const tag = await create("tagCreate", { name: marker });
  await client.mutate("subscriberTag", { id: subscriber, tags: [marker] });
  const otherSubscriber = await client.addSubscriber(list, `${marker}+other@example.com`);
  await dripline.drain();

  const pasted = { listId: list.id, text: `${marker}+pasted@example.com\n${marker}@` };
  const sequence = (
    await client.mutate("sequenceCreate", { listId: list.id, input: { name: marker } })
  ).id;
  const followUp = await client.addFollowUp(sequence, { subject: marker, delay: 9 });
  await client.mutate("enrollmentStart", { subscriberId: subscriber, sequenceId: sequence });

  const broadcast = await create("broadcastCreate", {
    name: marker,
    subject: marker,
    body: marker,
    listIds: [list.id],
  });
  const [sendingBroadcast, scheduledBroadcast] = [
    (await client.mutate("broadcastDuplicate", { id: broadcast })).id,
    (await client.mutate("broadcastDuplicate", { id: broadcast })).id,
  ];
  await client.mutate("broadcastSchedule", {
    id: scheduledBroadcast,
    sendAt: "2030-01-01T00:00:00Z",
  });
  await db.broadcast.update({
    where: { id: sendingBroadcast },
    data: { status: "PAUSED", startedAt: message.createdAt },
  });

  const incomingEmail = await db.incomingEmail.create({
    data: {
      workspaceId,
      key: marker,
      route: "COMMAND",
      status: "REVIEW",
      kind: "UNCLEAR_BOUNCE",
      text: marker,
      addresses: [mailbox.address],
      subscriberId: subscriber,
      messageId: message.id,
      receivedAt: message.createdAt,
    },
  });

  const layout = { name: marker, mjml: SAMPLE_VALUES.mjml };
  const stamps = { createdAt: message.createdAt, updatedAt: message.createdAt };
  const teamMember = await db.user.create({
    data: {
      email: `team-${marker}@example.com`,
      name: marker,
      ...stamps,
      workspaces: { create: { workspaceId, role: "VIEWER", createdAt: message.createdAt } },
    },
  });
  const invitation = await db.invitation.create({
    data: {
      workspaceId,
      email: `invited-${marker}@example.com`,
      role: "VIEWER",
      linkId: teamMember.id,
      expiresAt: message.createdAt,
    },
  });

  const ids = {
    spareList: (await client.createList({ name: marker })).id,
    teamMember: teamMember.id,
    invitation: invitation.id,
    layout: await create("layoutCreate", layout),
    logo: (await client.uploadImage(pngOf(1, 1))).id,
    emailTemplate: await create("emailTemplateCreate", {
      key: "sample",
      name: marker,
      subject: marker,
      body: marker,
    }),
    broadcast,
    sendingBroadcast,
    scheduledBroadcast,
    post,
    heldPost: heldPost.id,
    otherSequence: list.sequenceId,
    import: (await client.mutate("importCreate", pasted)).id,
    tag,
    otherSubscriber,
    field: await create("fieldCreate", { label: marker, type: "TEXT" }),
    segment: await create("segmentCreate", { name: marker, filter: SAMPLE_VALUES.filter }),
    bulkAction: (await client.mutate("subscriberBulkDelete", { selection: { search: "nobody" } }))
      .id,
    hold: hold.id,
    incomingEmail: incomingEmail.id,
    suppression: (
      await client.mutate("suppressionAdd", { input: { email: `gone-${marker}@example.com` } })
    ).id,
    list: list.id,
    sequence,
    followUp,
    subscriber,
    message: message.id,
    mailboxEmail: message.id,
    apiKey: (await client.mutate("apiKeyCreate", { input: { name: marker } })).apiKey.id,
  };
  return {
    ...client,
    marker,
    ids: { ...ids, ...(await sampleConsumers(dripline, client, marker)) },
  };
}

/** The webhook is off, and points at the test's own server. */
async function sampleConsumers({ url, db }, client, marker) {
  SAMPLE_VALUES.url = `http://localhost:${new URL(url).port}/healthz`;
  const input = { name: marker, topics: ["custom.sample"] };
  const { id } = await client.mutate("consumerGroupCreate", { input });
  await client.mutate("eventPublish", { input: { name: "sample", properties: { marker } } });
  const { receipt } = await client
    .mutate("consumerGroupPull", { id, waitSeconds: 50 }, "receipt")
    .then(([first]) => first);
  const { webhook } = await client.mutate("webhookCreate", {
    input: { ...input, url: SAMPLE_VALUES.url, enabled: false },
  });
  const delivery = await db.eventDelivery.findFirstOrThrow({ where: { receipt } });
  return { consumerGroup: id, receipt, delivery: delivery.id, webhook: webhook.id };
}

/** Where the entity that an argument's name suggests would not do, or the argument must be left out (null). */
export const SAMPLE_ENTITIES = {
  "enrollmentStart.subscriberId": "otherSubscriber",
  "sequenceImpact.followUpId": null,
  "eventPublish.email": null,
  "inboxUpdate.address": null,
  "postApprove.id": "heldPost",
  "postReject.id": "heldPost",
  "messages.sourceId": "followUp",
  "listDelete.id": "spareList",
  "broadcastUnschedule.id": "scheduledBroadcast",
  ...Object.fromEntries(
    ["Pause", "Resume", "Cancel", "RetryFailed"].map((action) => [
      `broadcast${action}.id`,
      "sendingBroadcast",
    ]),
  ),
  ...Object.fromEntries(
    ["sequenceCreate", "sequenceUpdate"].flatMap((name) => [
      [`${name}.nextSequenceId`, "otherSequence"],
      [`${name}.triggerSequenceId`, null],
      [`${name}.triggerTagId`, null],
    ]),
  ),
  "sequenceImpact.followUpIds": null,
};

/** Valid values for arguments and input fields, by name. */
export const SAMPLE_VALUES = {
  "workspaceRequireTwoFactor.required": false,
  name: "A name",
  email: "someone-new@example.com",
  to: "someone@example.com",
  fromEmail: "sender@example.com",
  fromName: "A sender",
  permissionReminder: "You asked.",
  company: "A company",
  address: "A street",
  city: "A city",
  country: "A country",
  subject: "A subject",
  body: "A body",
  mjml: "<mjml><mj-body><mj-section><mj-column><mj-text>{{ content }}</mj-text></mj-column></mj-section></mj-body></mjml>",
  search: "example",
  label: "A label",
  "transportUpdate.kind": "DEFAULT",
  "transportTest.kind": "DEFAULT",
  "emailSend.from": "shop@example.com",
  "emailTemplateCreate.key": "another",
  "eventPublish.name": "order.paid",
  "sequenceImport.file": JSON.stringify({
    format: "dripline-sequence",
    version: 1,
    name: "Imported",
    trigger: "MANUAL",
    readerPace: false,
    endsOnReply: false,
    followUps: [],
  }),
  "importCreate.text": "someone-pasted@example.com",
  tag: "A tag",
  tags: "A tag",
  filter: {
    match: "ALL",
    conditions: [{ subject: "EMAIL", operator: "CONTAINS", value: "example" }],
  },
  "messageRetryAll.status": "FAILED",
  "messageDismissAll.status": "FAILED",
  timeZone: "Europe/Paris",
  startAt: "2027-01-04T09:00:00Z",
};
