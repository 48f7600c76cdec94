import { useState, type ReactElement } from "react";
import { useController, useForm } from "react-hook-form";
import { Dialog, DialogActions } from "@/ui/dialogs/dialog";
import { Field } from "@/ui/forms/field";
import { Form, SubmitButton } from "@/ui/forms/form";
import { TextField } from "@/ui/forms/form-fields";
import type { Outcome } from "@/ui/outcome";
import type { PlacedImage } from "./markup";
import { IMAGE_TYPES, uploadImage } from "./upload-image";

/** The width of the text in the built-in layouts. */
const MAX_WIDTH = 520;

export function ImageDialog({
  current,
  dropped,
  onDone,
  onClose,
}: {
  /** The image that is being changed. */
  current?: PlacedImage;
  /** A file that was pasted or dropped. */
  dropped?: File;
  onDone: (image: PlacedImage) => void;
  onClose: () => void;
}): ReactElement {
  const [file, setFile] = useState(dropped);
  const form = useForm({ defaultValues: { file: dropped?.name ?? "", alt: current?.alt ?? "" } });
  const { field, fieldState } = useController({
    control: form.control,
    name: "file",
    rules: { required: !current && "Choose an image." },
  });

  async function place({ alt }: { alt: string }): Promise<Outcome & { placed?: PlacedImage }> {
    if (!file) return { placed: current && { ...current, alt }, userErrors: [] };
    const { image, userErrors } = await uploadImage(file);
    return {
      placed: image && { src: image.url, alt, width: Math.min(image.width, MAX_WIDTH) },
      userErrors,
    };
  }

  return (
    <Dialog
      title={current ? "Change the image" : "Add an image"}
      description="PNG, JPEG, GIF or WebP, up to 5 MB. Anyone who gets the email can pass it on."
      onClose={onClose}
    >
      <Form
        form={form}
        warnUnsaved={false}
        save={place}
        onSaved={({ placed }) => {
          onClose();
          if (placed) onDone(placed);
        }}
        className="space-y-4"
      >
        <Field
          label="Image file"
          optional={Boolean(current)}
          hint={file && file === dropped && `Using ${file.name}.`}
          error={fieldState.error?.message}
        >
          {(props) => (
            <input
              {...props}
              type="file"
              accept={IMAGE_TYPES}
              className="w-full rounded-md text-muted file:mr-3 file:h-8 file:rounded-md file:border file:border-line-strong file:bg-surface file:px-3 file:font-medium file:text-ink"
              onChange={({ target }) => {
                setFile(target.files?.[0]);
                field.onChange(target.files?.[0]?.name ?? "");
              }}
            />
          )}
        </Field>
        <TextField
          control={form.control}
          name="alt"
          label="Alt text"
          optional
          hint="What it shows, for readers who cannot see it."
        />
        <DialogActions>
          <SubmitButton>{current ? "Change image" : "Add image"}</SubmitButton>
        </DialogActions>
      </Form>
    </Dialog>
  );
}
