// For a thread that only renders, and should not load the transports.
export { compileEmail, type CompileOptions } from "./compile/compile-email.ts";
export { imagesUsed, usesVariable } from "./compiled-email.ts";
export { offersLink } from "./personalise/offers-link.ts";
export { renderEmail } from "./personalise/render-email.ts";
export { findWarnings } from "./warnings/find-warnings.ts";
