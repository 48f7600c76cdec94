import type { ReactElement } from "react";
import { useFormContext } from "react-hook-form";
import { CopyBlock } from "@/ui/data-display/copy-block";
import { SwitchField } from "@/ui/forms/form-fields";
import { Section } from "@/ui/layout/card";

export type ReaderSwitches = Record<"tracksOpens" | "tracksClicks" | "hasArchive", boolean>;

export function switchesOf({
  tracksOpens,
  tracksClicks,
  hasArchive,
}: ReaderSwitches): ReaderSwitches {
  return { tracksOpens, tracksClicks, hasArchive };
}

/** What the list learns about its readers, and what it shows the public. */
export function ReaderSettings({ archiveUrl }: { archiveUrl: string | null }): ReactElement {
  const { control } = useFormContext<ReaderSwitches>();
  return (
    <>
      <Section
        title="Tracking"
        description="For emails sent from now on. No IP address or device is kept."
      >
        <SwitchField
          control={control}
          name="tracksOpens"
          label="Count opens"
          hint="Adds an invisible image to each email, except plain-text ones."
        />
        <SwitchField
          control={control}
          name="tracksClicks"
          label="Count clicks"
          hint="Links lead through Dripline on the way to their page."
        />
      </Section>
      <Section title="Archive" description="Past broadcasts on the web, with a feed.">
        <SwitchField
          control={control}
          name="hasArchive"
          label="Public archive"
          hint="Anyone with its address can read them. It shows nobody’s data, and nothing that went to a segment."
        />
        {archiveUrl && <CopyBlock label="Archive address" text={archiveUrl} />}
      </Section>
    </>
  );
}
