import { useState, type ReactElement } from "react";
import { useForm } from "react-hook-form";
import { Button } from "@/ui/buttons/button";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Form, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { countOf, joinWords } from "@/ui/format";
import { Section } from "@/ui/layout/card";
import type { Outcome } from "@/ui/outcome";
import {
  replaceRecoveryCodes,
  turnOffTwoFactor,
  type OwnAccount,
  type Proof,
} from "./auth-requests";
import { CodeField } from "./code-field";
import { RecoveryCodes } from "./recovery-codes";
import { TwoFactorSetupDialog } from "./two-factor-setup";

export function TwoFactorSection({
  account: { twoFactor, workspaces },
  reload,
}: {
  account: OwnAccount;
  reload: () => void;
}): ReactElement {
  const [dialog, setDialog] = useState<"set up" | "codes" | "turn off">();
  const requiring = workspaces.filter((each) => each.requiresTwoFactor).map(({ name }) => name);
  function close(): void {
    setDialog(undefined);
    reload();
  }
  return (
    <Section
      title="Two-factor sign-in"
      description="Signing in also takes a code from your phone, so a stolen password is not enough."
    >
      <div className="flex flex-wrap items-center justify-between gap-3">
        {twoFactor ? (
          <>
            <p>It is on. You have {countOf(twoFactor.recoveryCodesLeft, "recovery code")} left.</p>
            <div className="flex flex-wrap gap-2">
              <Button onClick={() => setDialog("codes")}>New recovery codes…</Button>
              <Button onClick={() => setDialog("turn off")}>Turn off…</Button>
            </div>
          </>
        ) : (
          <>
            <p>It is off.</p>
            <Button onClick={() => setDialog("set up")}>Set up…</Button>
          </>
        )}
      </div>
      {dialog === "set up" && (
        <TwoFactorSetupDialog
          description="It covers all your workspaces."
          onDone={close}
          onClose={close}
        />
      )}
      {dialog === "codes" && <NewCodesDialog onClose={close} />}
      {dialog === "turn off" && (
        <Dialog
          title="Turn off two-factor sign-in?"
          description={
            requiring.length > 0
              ? `You will have to set it up again to use ${joinWords(requiring)}.`
              : "Your password alone will sign you in."
          }
          onClose={close}
        >
          <ProofForm
            action="Turn off"
            save={turnOffTwoFactor}
            onSaved={requiring.length > 0 ? () => window.location.reload() : close}
          />
        </Dialog>
      )}
    </Section>
  );
}

function NewCodesDialog({ onClose }: { onClose: () => void }): ReactElement {
  const [codes, setCodes] = useState<string[]>();
  return (
    <Dialog title="New recovery codes" description="They replace your old ones." onClose={onClose}>
      {codes ? (
        <RecoveryCodes codes={codes} onSaved={onClose} />
      ) : (
        <ProofForm
          action="Make new codes"
          save={replaceRecoveryCodes}
          onSaved={({ answer }) => setCodes(answer?.recoveryCodes)}
        />
      )}
    </Dialog>
  );
}

function ProofForm<Result extends Outcome>({
  action,
  ...handlers
}: {
  action: string;
  save: (proof: Proof) => Promise<Result>;
  onSaved: (result: Result) => void;
}): ReactElement {
  const form = useForm({ defaultValues: { currentPassword: "", code: "" } });
  return (
    <Form form={form} warnUnsaved={false} {...handlers} className="space-y-4">
      <TextField
        control={form.control}
        name="currentPassword"
        label="Your password"
        type="password"
        autoComplete="current-password"
      />
      <CodeField control={form.control} name="code" />
      <DialogActions>
        <SubmitButton>{action}</SubmitButton>
      </DialogActions>
    </Form>
  );
}
