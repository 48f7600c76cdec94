import type { ReactElement } from "react";
import { Notice } from "@/ui/feedback/notice";
import type { CodeProblem } from "@/ui/forms/code-editor";
import { FieldError } from "@/ui/forms/field";

/** Missing in rich text, which shows no lines. */
type GoToLine = ((line: number) => void) | undefined;

/** The errors and warnings shown below an editor. */
export function Findings({
  id,
  saveError,
  problems,
  warnings = [],
  goToLine,
}: {
  id: string;
  /** Why the last attempt to save failed. */
  saveError?: string;
  problems: readonly CodeProblem[];
  warnings?: readonly CodeProblem[];
  goToLine: GoToLine;
}): ReactElement {
  return (
    <div id={id}>
      {problems.length === 0 && saveError && <FieldError>{saveError}</FieldError>}
      {problems.map((problem, index) => (
        <FieldError key={index}>
          <Finding {...problem} goToLine={goToLine} />
        </FieldError>
      ))}
      {warnings.length > 0 && (
        <Notice tone="warning" className="mt-2">
          <ul className="space-y-1">
            {warnings.map((warning, index) => (
              <li key={index}>
                <Finding {...warning} goToLine={goToLine} />
              </li>
            ))}
          </ul>
        </Notice>
      )}
    </div>
  );
}

function Finding({ line, message, goToLine }: CodeProblem & { goToLine: GoToLine }): ReactElement {
  return (
    <span>
      {line !== null && goToLine && (
        <button type="button" className="mr-1 font-medium underline" onClick={() => goToLine(line)}>
          Line {line}:
        </button>
      )}
      {message}
    </span>
  );
}
