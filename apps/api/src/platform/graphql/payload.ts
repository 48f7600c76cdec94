import type { ObjectRef } from "@pothos/core";
import { inTransaction, type Work } from "../database/work.ts";
import { InputError, USER_ERROR_CODES, type UserError } from "../input/input-error.ts";
import { builder, type BuilderTypes } from "./builder.ts";
import type { Context } from "./context.ts";

export interface Payload<Result> {
  result: Result | null;
  userErrors: UserError[];
}

export type PayloadRef<Result> = ObjectRef<BuilderTypes, Payload<Result>>;

const UserErrorCode = builder.enumType("UserErrorCode", {
  description: "The kind of a user error, for programs to act on. More may be added.",
  values: USER_ERROR_CODES,
});

const UserErrorType = builder.objectRef<UserError>("UserError").implement({
  description: "Something wrong with a mutation's input.",
  fields: (t) => ({
    code: t.expose("code", { type: UserErrorCode, description: "The kind of problem." }),
    field: t.exposeString("field", {
      nullable: true,
      description: "The input at fault, with dots for nesting: `sendWindows.0.from`.",
    }),
    message: t.exposeString("message", { description: "A sentence to show to the user." }),
  }),
});

/** A mutation's answer: `userErrors`, and the fields that the caller adds. */
export function emptyPayloadType<Result>(name: string, description: string): PayloadRef<Result> {
  return builder.objectRef<Payload<Result>>(name).implement({
    description,
    fields: (t) => ({
      userErrors: t.expose("userErrors", {
        type: [UserErrorType],
        description: "Why nothing was changed. Empty on success.",
      }),
    }),
  });
}

/** The usual answer: `ListPayload { list, userErrors }`. */
export function payloadType<Result>(entity: ObjectRef<BuilderTypes, Result>): PayloadRef<Result> {
  const key = entity.name.replace(/^./, (letter) => letter.toLowerCase());
  const payload = emptyPayloadType<Result>(
    `${entity.name}Payload`,
    `The outcome of a change to one ${entity.name}.`,
  );
  // Pothos cannot check a resolver against a type that is still generic.
  const type: ObjectRef<BuilderTypes, unknown> = entity;
  builder.objectField(payload, key, (t) =>
    t.field({
      type,
      nullable: true,
      description: "As it now stands; null when there are user errors.",
      resolve: ({ result }) => result,
    }),
  );
  return payload;
}

export const DeletePayload = emptyPayloadType<string>(
  "DeletePayload",
  "The outcome of a deletion.",
);
builder.objectField(DeletePayload, "deletedId", (t) =>
  t.exposeID("result", { nullable: true, description: "The id of what was deleted." }),
);

export const CountPayload = emptyPayloadType<number>(
  "CountPayload",
  "The outcome of a change to several things.",
);
builder.objectField(CountPayload, "count", (t) =>
  t.exposeInt("result", { nullable: true, description: "How many were changed." }),
);

/** For an operation that runs in its caller's transaction. */
export function inPayload<Result>(
  context: Context,
  operation: (work: Work) => Promise<Result>,
): Promise<Payload<Result>> {
  return toPayload(inTransaction(context.services, operation));
}

/** Turns an operation's refusal into data. Any other failure stays an error, and is masked. */
export async function toPayload<Result>(operation: Promise<Result>): Promise<Payload<Result>> {
  try {
    return { result: await operation, userErrors: [] };
  } catch (error) {
    if (error instanceof InputError) return { result: null, userErrors: error.userErrors };
    throw error;
  }
}
