import clsx from "clsx";
import type { ReactElement } from "react";
import { EmailFrame } from "@/ui/data-display/email-frame";
import { Notice } from "@/ui/feedback/notice";
import type { EmailPreview } from "./use-email-preview";

export function PreviewPane({
  preview: { email, problems, failure },
  className,
}: {
  preview: Omit<EmailPreview, "warnings">;
  className: string;
}): ReactElement {
  const warning =
    failure ??
    (problems.length > 0 ? "The preview will catch up once the problem is fixed." : null);
  return (
    <section aria-label="Preview" className={clsx("relative grid min-w-0", className)}>
      {email ? (
        <EmailFrame
          title="Email preview"
          heading={
            <>
              <p className="text-xs text-muted">Preview</p>
              <p className="truncate font-medium">{email.subject || "No subject yet"}</p>
            </>
          }
          html={email.html}
          text={email.text ?? ""}
        />
      ) : (
        <p className="grid place-items-center rounded-lg border border-dashed border-line-strong p-6 text-center text-muted">
          As you write, the email appears here just as subscribers will get it.
        </p>
      )}
      {warning && (
        <Notice tone="warning" className="absolute inset-x-3 bottom-3 shadow-sm">
          {warning}
        </Notice>
      )}
    </section>
  );
}
