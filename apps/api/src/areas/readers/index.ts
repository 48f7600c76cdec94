// The pages that visitors and subscribers see.

// Its part of the schema.
import "./archive/graphql/archive-url.ts";
import "./preferences/graphql/preferences-url.ts";
import "./signup/graphql/subscribe.ts";

export { archiveRoutes } from "./archive/routes.ts";

export { preferenceRoutes } from "./preferences/routes.ts";

export { confirmRoutes } from "./signup/confirm-routes.ts";
export { confirmationSource } from "./signup/confirmation-email.ts";
export { formRoutes } from "./signup/form-routes.ts";
export { subscribe } from "./signup/subscribe.ts";
export { unsubscribeRoutes } from "./signup/unsubscribe-routes.ts";
