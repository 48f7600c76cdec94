import { Fragment, type ReactElement } from "react";

/** An email address that wraps at its @, or at a joint before that, and mid-word only if it must. */
export function Address({ children }: { children: string }): ReactElement {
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
