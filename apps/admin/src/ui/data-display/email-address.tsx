import { Fragment, type ReactElement } from "react";

/**
 * An email address that wraps at its @, or at a dot, underscore or plus before that, and mid-word
 * only if it must.
 */
export function EmailAddress({ children }: { children: string }): ReactElement {
  return (
    <span className="wrap-anywhere">
      {children.split(/(?=@|[._+].*@)/).map((part, index) => (
        <Fragment key={index}>
          {index > 0 && <wbr />}
          {part}
        </Fragment>
      ))}
    </span>
  );
}
