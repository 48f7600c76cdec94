import type { ReactElement } from "react";
import { useWatch, type Control } from "react-hook-form";
import { priorities } from "@/features/messages/priorities";
import { SwitchField } from "@/ui/forms/form-fields";
import { NumberField } from "@/ui/forms/number-field";
import { Section } from "@/ui/layout/card";
import type { RateLimitValues } from "./rate-limit-values";

export function RateLimitFields({ control }: { control: Control<RateLimitValues> }): ReactElement {
  const gentle = useWatch({ control, name: "gentle" });
  const limit = { control, whenEmpty: "No limit" };
  return (
    <>
      <Section
        title="Speed limits"
        description="Fill these in if your mail plan allows only so many emails. Any over the limit wait their turn, and none is lost."
      >
        <div className="grid gap-4 sm:grid-cols-3">
          <NumberField {...limit} name="perSecond" label="Emails per second" />
          <NumberField {...limit} name="perHour" label="Emails per hour" />
          <NumberField {...limit} name="perDay" label="Emails per day" hint="In any 24 hours" />
        </div>
      </Section>
      <Section
        title="Room for urgent emails"
        description="A tenth of your hourly and daily limits is kept for urgent emails, so a big send does not hold up confirmations. To keep more, limit normal and low emails here."
      >
        <div className="grid gap-4 sm:grid-cols-3">
          <NumberField
            {...limit}
            name="urgentPerHour"
            label="Urgent per hour"
            hint={priorities.URGENT.hint}
          />
          <NumberField
            {...limit}
            name="normalPerHour"
            label="Normal per hour"
            hint={priorities.NORMAL.hint}
          />
          <NumberField
            {...limit}
            name="lowPerHour"
            label="Low per hour"
            hint={priorities.LOW.hint}
          />
        </div>
      </Section>
      <Section
        title="Gentle mode"
        description="For a small mail account that gets blocked if it sends in bursts. Postmark does not need it."
      >
        <SwitchField
          control={control}
          name="gentle"
          label="Send one email at a time"
          hint="With a random gap between emails, and a longer rest now and then."
        />
        {gentle && (
          <div className="grid gap-4 sm:grid-cols-2">
            <NumberField control={control} name="minGapSeconds" label="Shortest gap, in seconds" />
            <NumberField control={control} name="maxGapSeconds" label="Longest gap, in seconds" />
            <NumberField control={control} name="restAfter" label="Emails between rests" />
            <NumberField control={control} name="restSeconds" label="Rest, in seconds" />
          </div>
        )}
      </Section>
      <Section
        title="Connections"
        description="Leave this empty unless your mail provider complains of too many connections."
      >
        <NumberField
          {...limit}
          name="concurrentCalls"
          label="Connections at once"
          hint="How many batches of emails may be on their way to the provider together."
        />
      </Section>
    </>
  );
}
