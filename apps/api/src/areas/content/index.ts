// How an email is made for one reader, and how it is tracked.

// Its part of the schema.
import "./composing/graphql/layout.ts";
import "./composing/graphql/presentation.ts";
import "./composing/graphql/preview.ts";
import "./images/graphql/image.ts";

export { brandOf, type RenderServices } from "./composing/brand.ts";
export { checkContent, contentShape, describeProblem } from "./composing/check-content.ts";
export { checkListMail, lockLayout } from "./composing/check-list-mail.ts";
export { composer, listHeaderId, listMailComposer, type Extras } from "./composing/compose.ts";
export { builtInLayout, findLayout, type AnyLayout } from "./composing/find-layout.ts";
export { presentationInput } from "./composing/graphql/presentation.ts";
export {
  ContentFormatType,
  EmailPreview,
  EmailWarningType,
  TemplateProblemType,
} from "./composing/graphql/preview.ts";
export { createLayout } from "./composing/layouts.ts";
export { listMailShape } from "./composing/list-mail.ts";
export { loadRecipients } from "./composing/load-recipients.ts";
export { reviewEmail, sampleRenderSettings, type Review } from "./composing/review-email.ts";
export { SAMPLE_LIST, sampleRoutes } from "./composing/samples.ts";
export { testSource } from "./composing/test-email.ts";
export type { RenderResult } from "./composing/threads/render-thread.ts";
export { renderOnThreads, tryRender } from "./composing/threads/try-render.ts";
export {
  confirmationVariables,
  listMailVariables,
  SAMPLE_RECIPIENT,
  type ListDetails,
  type Recipient,
} from "./composing/variables.ts";

export { IMAGE_UPLOAD_PATH, imageRoutes } from "./images/routes.ts";

export { recordHits, type Hit } from "./tracking/record-hits.ts";
export { trackingRoutes } from "./tracking/routes.ts";
export { clickOf } from "./tracking/tokens.ts";
export { withTracking } from "./tracking/tracked-composer.ts";
