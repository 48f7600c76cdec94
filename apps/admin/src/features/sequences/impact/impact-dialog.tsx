import { Flag, Send, Shuffle } from "lucide-react";
import type { ReactElement } from "react";
import { useForm, useFormState, useWatch } from "react-hook-form";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Hint } from "@/ui/forms/field";
import { Form, SubmitButton } from "@/ui/forms/form";
import { RadioField, TextField } from "@/ui/forms/form-fields";
import type { Outcome } from "@/ui/outcome";
import type { Change, Impact, Impacts } from "./impact";
import { affectsAnyone, impactInWords, peopleInWords } from "./impact-in-words";

export interface Proposal<Result extends Outcome> {
  change: Change;
  title: string;
  description: string;
  /** The button's label. */
  action: string;
  /** Asks even if nobody is affected, and for DELETE to be typed. */
  typeDelete?: boolean;
  save: (catchUp?: boolean) => Promise<Result>;
}

const catchUpChoices = [
  { value: "yes", label: "Send it to them too", hint: "It becomes their next email." },
  {
    value: "no",
    label: "Let them skip it",
    hint: "Only people who get there from now on receive it.",
  },
];

export function ImpactDialog<Result extends Outcome>({
  proposal: { change, title, description, action, typeDelete, save },
  impacts: { withDefault, withAlternative },
  onDone,
}: {
  proposal: Proposal<Result>;
  impacts: Impacts;
  /** Called with null if the dialog is cancelled. */
  onDone: (result: Result | null) => void;
}): ReactElement {
  const defaultAnswer = withDefault.catchUp?.byDefault ? "yes" : "no";
  const form = useForm({ defaultValues: { answer: defaultAnswer, word: "" } });
  const { control } = form;
  const [answer, word] = useWatch({ control, name: ["answer", "word"] });
  const { isSubmitting } = useFormState({ control });
  const peoplePast = withAlternative && withDefault.catchUp?.peopleCount;

  return (
    <Dialog
      title={title}
      description={description}
      onClose={isSubmitting ? undefined : () => onDone(null)}
    >
      <Form
        form={form}
        warnUnsaved={false}
        save={() => save(peoplePast ? answer === "yes" : undefined)}
        onSaved={onDone}
        className="space-y-4"
      >
        {peoplePast && (
          <div>
            <p className="mb-2 font-medium">
              {peopleInWords(peoplePast, withDefault.isEstimate)} {peoplePast === 1 ? "is" : "are"}{" "}
              already past this point.
            </p>
            <RadioField
              control={control}
              name="answer"
              label="Catching up"
              choices={catchUpChoices}
              className="grid-cols-1! gap-2!"
            />
          </div>
        )}
        {affectsAnyone(withDefault, change) && (
          <Effects
            impact={answer === defaultAnswer ? withDefault : (withAlternative ?? withDefault)}
            change={change}
          />
        )}
        {typeDelete && <TextField control={control} name="word" label="Type DELETE to confirm" />}
        <DialogActions>
          <SubmitButton
            variant={typeDelete ? "danger" : "primary"}
            disabled={typeDelete && word.trim() !== "DELETE"}
          >
            {action}
          </SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}

const icons = { moved: Shuffle, mailed: Send, finishing: Flag };

function Effects({ impact, change }: { impact: Impact; change: Change }): ReactElement {
  return (
    <div>
      <ul
        aria-label="What will happen"
        aria-live="polite"
        className="space-y-2 rounded-lg bg-sunken p-3"
      >
        {impactInWords(impact, change).map(({ kind, who, what }) => {
          const Icon = icons[kind];
          return (
            <li key={kind} aria-atomic className="flex gap-2.5">
              <Icon className="mt-0.5 size-4 shrink-0 text-muted" />
              <span>
                <strong className="font-semibold">{who}</strong> {what}
              </span>
            </li>
          );
        })}
      </ul>
      {impact.isEstimate && <Hint>With this many people, the figures come from a sample.</Hint>}
    </div>
  );
}
