import { useState, type ReactElement } from "react";
import { useForm } from "react-hook-form";
import { renderSVG } from "uqr";
import { CopyBlock } from "@/ui/data-display/copy-block";
import { Dialog } from "@/ui/dialogs/dialog";
import { Form, FormError, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import { beginTwoFactor, confirmTwoFactor, type AppKey } from "./auth-requests";
import { RecoveryCodes } from "./recovery-codes";

export function TwoFactorSetupDialog({
  description,
  onDone,
  onClose,
}: {
  description: string;
  onDone: () => void;
  onClose: () => void;
}): ReactElement {
  return (
    <Dialog title="Set up two-factor sign-in" description={description} onClose={onClose}>
      <TwoFactorSetup onDone={onDone} />
    </Dialog>
  );
}

export function TwoFactorSetup({ onDone }: { onDone: () => void }): ReactElement {
  const [appKey, setAppKey] = useState<AppKey>();
  const [codes, setCodes] = useState<string[]>();
  if (codes) return <RecoveryCodes codes={codes} onSaved={onDone} />;
  if (appKey) return <ScanStep appKey={appKey} onConfirmed={setCodes} />;
  return <PasswordStep onBegun={setAppKey} />;
}

function PasswordStep({ onBegun }: { onBegun: (appKey?: AppKey) => void }): ReactElement {
  const form = useForm({ defaultValues: { currentPassword: "" } });
  return (
    <Form
      form={form}
      warnUnsaved={false}
      save={beginTwoFactor}
      onSaved={({ answer }) => onBegun(answer)}
      className="space-y-4"
    >
      <TextField
        control={form.control}
        name="currentPassword"
        label="Your password"
        type="password"
        autoComplete="current-password"
      />
      <FormError />
      <SubmitButton className="h-9! w-full">Continue</SubmitButton>
    </Form>
  );
}

function ScanStep({
  appKey: { key, uri },
  onConfirmed,
}: {
  appKey: AppKey;
  onConfirmed: (recoveryCodes?: string[]) => void;
}): ReactElement {
  const form = useForm({ defaultValues: { code: "" } });
  return (
    <Form
      form={form}
      warnUnsaved={false}
      save={confirmTwoFactor}
      onSaved={({ answer }) => onConfirmed(answer?.recoveryCodes)}
      className="space-y-4"
    >
      <p>Scan this with an authenticator app, such as Google Authenticator or 1Password.</p>
      <img
        src={`data:image/svg+xml,${encodeURIComponent(renderSVG(uri, { border: 4 }))}`}
        alt="QR code for your authenticator app"
        className="mx-auto size-48 rounded-lg"
      />
      <CopyBlock label="Or type this key into the app" text={key} />
      <TextField
        control={form.control}
        name="code"
        label="Six-digit code from the app"
        hint="Turning this on signs you out everywhere else."
        inputMode="numeric"
        autoComplete="one-time-code"
      />
      <FormError />
      <SubmitButton className="h-9! w-full">Turn on</SubmitButton>
    </Form>
  );
}
