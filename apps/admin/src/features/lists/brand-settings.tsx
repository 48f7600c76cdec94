import { ImagePlus } from "lucide-react";
import { useRef, useState, type ReactElement } from "react";
import { useController, useFormContext } from "react-hook-form";
import { IMAGE_TYPES, uploadImage } from "@/features/content/upload-image";
import { Button } from "@/ui/buttons/button";
import { Field, FieldError, Hint } from "@/ui/forms/field";
import { Input } from "@/ui/forms/input";
import { Section } from "@/ui/layout/card";
import { catchAsOutcome } from "@/ui/outcome";

/** The API treats an empty string as null. */
interface BrandValues {
  brandColor: string;
  logoId: string;
}

const DEFAULT_COLOR = "#0f6b63";

export function brandOf(list: {
  brandColor: string | null;
  logo: { id: string } | null;
}): BrandValues {
  return { brandColor: list.brandColor ?? "", logoId: list.logo?.id ?? "" };
}

export function BrandSettings({ logoUrl }: { logoUrl?: string }): ReactElement {
  const { field, fieldState } = useController<BrandValues, "brandColor">({ name: "brandColor" });
  return (
    <Section title="Look" description="Layouts put these in every email from this list.">
      <LogoField savedUrl={logoUrl} />
      <Field
        label="Colour"
        optional
        hint="For buttons, links and banners. Text is kept readable on any colour."
        error={fieldState.error?.message}
      >
        {(props) => (
          <div className="flex max-w-48 gap-2">
            <input
              type="color"
              aria-label="Pick a colour"
              value={/^#[0-9a-f]{6}$/i.test(field.value) ? field.value : DEFAULT_COLOR}
              onChange={field.onChange}
              className="size-9 shrink-0 cursor-pointer rounded-md border border-line-strong p-0.5"
            />
            <Input autoComplete="off" placeholder={DEFAULT_COLOR} {...props} {...field} />
          </div>
        )}
      </Field>
    </Section>
  );
}

function LogoField({ savedUrl }: { savedUrl?: string }): ReactElement {
  const { setError, clearErrors } = useFormContext<BrandValues>();
  const { field, fieldState } = useController<BrandValues, "logoId">({ name: "logoId" });
  const picker = useRef<HTMLInputElement>(null);
  const [url, setUrl] = useState(savedUrl);
  const [busy, setBusy] = useState(false);

  async function upload(file: File): Promise<void> {
    setBusy(true);
    const outcome = await catchAsOutcome(uploadImage(file));
    setBusy(false);
    if (!("image" in outcome) || !outcome.image)
      return setError("logoId", { message: outcome.userErrors[0]?.message });
    clearErrors("logoId");
    setUrl(outcome.image.url);
    field.onChange(outcome.image.id);
  }

  return (
    <div>
      <p className="mb-1.5 font-medium">Logo</p>
      <div className="flex flex-wrap items-center gap-2">
        {field.value && (
          <img
            src={url}
            alt="The logo"
            className="max-h-18 max-w-59 rounded-md border bg-white p-2"
          />
        )}
        <Button icon={ImagePlus} busy={busy} onClick={() => picker.current?.click()}>
          {field.value ? "Replace the logo" : "Upload a logo"}
        </Button>
        {field.value && (
          <Button variant="quiet" onClick={() => field.onChange("")}>
            Remove the logo
          </Button>
        )}
      </div>
      <input
        ref={picker}
        hidden
        type="file"
        accept={IMAGE_TYPES}
        onChange={({ target }) => {
          if (target.files?.[0]) void upload(target.files[0]);
          target.value = "";
        }}
      />
      {fieldState.error ? (
        <FieldError>{fieldState.error.message}</FieldError>
      ) : (
        <Hint>Shown on white, at most 220 by 56 pixels. Twice that size keeps it sharp.</Hint>
      )}
    </div>
  );
}
