// The pages that visitors and subscribers see.

// Its part of the schema.
import "./archive/graphql/archive-url.ts";
import "./preferences/graphql/subscriber.ts";
import "./signup/graphql/subscribe.ts";

export { archiveRoutes } from "./archive/routes.ts";

export { preferenceReactions } from "./preferences/reactions.ts";
export { deleteExpiredRequests, readerRequestSource } from "./preferences/reader-requests.ts";
export { preferenceRoutes } from "./preferences/routes.ts";
export { verifyRoutes } from "./preferences/verify-routes.ts";

export { confirmRoutes } from "./signup/confirm-routes.ts";
export { confirmationSource } from "./signup/confirmation-email.ts";
export { formRoutes } from "./signup/form-routes.ts";
export { subscribe } from "./signup/subscribe.ts";
export { unsubscribeRoutes } from "./signup/unsubscribe-routes.ts";
