import type { ReactElement } from "react";
import { Notice } from "@/ui/feedback/notice";
import type { CodeProblem } from "@/ui/forms/code-editor";
import { FieldError } from "@/ui/forms/field";

/** Missing in rich text, which shows no lines. */
type GoToLine = ((line: number) => void) | undefined;

/** What stands below an editor: why it cannot be saved, and what is worth a look. */
export function Findings({
  id,
  refusal,
  problems,
  warnings = [],
  goToLine,
}: {
  id: string;
  /** Why the last attempt to save failed. */
  refusal?: string;
  problems: readonly CodeProblem[];
  warnings?: readonly CodeProblem[];
  goToLine: GoToLine;
}): ReactElement {
  return (
    <div id={id}>
      {problems.length === 0 && refusal && <FieldError>{refusal}</FieldError>}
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
