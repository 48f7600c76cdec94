// Events on their way out to other programs.

// Its part of the schema.
import "./events/graphql/event-log.ts";
import "./events/graphql/event.ts";
import "./groups/graphql/group.ts";
import "./groups/graphql/pull.ts";
import "./webhooks/graphql/webhook.ts";

export { switchedBridge } from "./broker/switched-bridge.ts";

export { pruneJob } from "./consumers/prune-events.ts";
export { integrationReactions } from "./consumers/reactions.ts";

export { webhookJob } from "./webhooks/job.ts";
export { reencryptWebhooks } from "./webhooks/reencrypt-webhooks.ts";
