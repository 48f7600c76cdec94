import { toast } from "sonner";
import { mutate } from "@/graphql/client";
import { graphql, type VariablesOf } from "@/graphql/graphql";
import { offerUndo } from "@/ui/feedback/undo-toast";
import { toastOutcome, catchAsOutcome, type Outcome } from "@/ui/outcome";
import type { Subscriber } from "./subscriber";

const UpdateSubscriber = graphql(`
  mutation UpdateSubscriber($id: ID!, $input: SubscriberInput!) {
    subscriberUpdate(id: $id, input: $input) {
      userErrors {
        field
        message
      }
    }
  }
`);

const DeleteSubscriber = graphql(`
  mutation DeleteSubscriber($id: ID!) {
    subscriberDelete(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

const RestoreSubscriber = graphql(`
  mutation RestoreSubscriber($id: ID!) {
    subscriberRestore(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);

export type Details = Record<"email" | "name" | "timeZone", string>;

/** Only what was edited, so that a change made meanwhile by the reader or a program stays. */
export function editedDetails(
  { email, name, timeZone }: Details,
  edited: Partial<Record<keyof Details, boolean>>,
): VariablesOf<typeof UpdateSubscriber>["input"] {
  return {
    ...(edited.email && { email }),
    ...(edited.name && { name: name || null }),
    ...(edited.timeZone && { timeZone: timeZone || null }),
  };
}

export function updateSubscriber(
  id: string,
  input: VariablesOf<typeof UpdateSubscriber>["input"],
): Promise<Outcome> {
  return mutate(UpdateSubscriber, { id, input });
}

/** Asks nothing, since its toast offers Undo. Resolves to whether it was done. */
export async function deleteSubscriber(subscriber: Subscriber): Promise<boolean> {
  const [error] = (await catchAsOutcome(mutate(DeleteSubscriber, { id: subscriber.id })))
    .userErrors;
  if (error) toast.error(error.message);
  else
    offerUndo(`Deleted ${subscriber.email} from every list`, () => restoreSubscriber(subscriber));
  return !error;
}

export function restoreSubscriber({ id, email }: Subscriber): Promise<boolean> {
  return toastOutcome(mutate(RestoreSubscriber, { id }), `Restored ${email}`);
}
