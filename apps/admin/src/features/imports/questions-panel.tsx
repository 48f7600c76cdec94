import type { ReactElement } from "react";
import { Button } from "@/ui/buttons/button";
import { Panel, Row, Rows } from "@/ui/layout/panel";
import { answerQuestion } from "./choose-options";
import type { FileColumn, Question } from "./import-record";
import { columnTargets } from "./labels";
import type { OptionsProps } from "./use-import-options";

export function QuestionsPanel({
  questions,
  options,
  onChange,
}: OptionsProps & { questions: readonly Question[] }): ReactElement {
  return (
    <Panel
      title="Questions"
      description="The file leaves these open, and a wrong guess could mail the wrong people."
    >
      <Rows>
        {questions.map((question) => (
          <Row key={`${question.file} ${question.column} ${question.message}`}>
            <fieldset className="min-w-0">
              <legend className="font-medium">{question.message}</legend>
              {question.kind === "COLUMN" && (
                <p className="text-[13px] text-muted">Use “{question.column}” as:</p>
              )}
              <div className="mt-2.5 flex flex-wrap gap-2">
                {question.choices.map(({ value, label }) => (
                  <Button
                    writes
                    key={value}
                    onClick={() => onChange(answerQuestion(options, question, value))}
                    className="h-auto! max-w-full py-1.5 text-left whitespace-normal!"
                  >
                    {question.kind === "COLUMN"
                      ? columnTargets[value as FileColumn["target"]]
                      : label}
                  </Button>
                ))}
              </div>
            </fieldset>
          </Row>
        ))}
      </Rows>
    </Panel>
  );
}
