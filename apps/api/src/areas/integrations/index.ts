// Events on their way out to other programs.

// Registers this area's GraphQL types and fields.
import "./events/graphql/event-log.ts";
import "./events/graphql/event.ts";
import "./groups/graphql/group.ts";
import "./groups/graphql/pull.ts";
import "./webhooks/graphql/webhook.ts";

export { startBridge } from "./broker/bridge.ts";

export { pruneJob } from "./consumers/prune-events.ts";
export { integrationReactions } from "./consumers/reactions.ts";

export { webhookJob } from "./webhooks/job.ts";
