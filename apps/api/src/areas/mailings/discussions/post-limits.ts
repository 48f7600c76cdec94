export const POST_LIMITS = {
  /** In characters. */
  subject: 500,
  body: 500_000,
  /** Once encoded, and with the bodies, this stays under the 10 MB that Postmark takes. */
  attachmentBytes: 6_000_000,
  references: 50,
  /** By one author on one list. This stops an auto-responder that does not identify itself. */
  postsPerHour: 20,
};
