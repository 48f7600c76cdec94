import clsx from "clsx";
import { FileSpreadsheet, Upload } from "lucide-react";
import { useId, useState, type ReactElement } from "react";
import { FieldError } from "@/ui/forms/field";

/** An invisible native file input covers it, and handles clicks, keys and drops. */
export function FileDrop({
  fileName,
  hint = "CSV, Excel, text or zip, just as your old service exported it.",
  error,
  onChoose,
}: {
  fileName: string;
  hint?: string;
  error?: string;
  onChoose: (file: File) => void;
}): ReactElement {
  const id = useId();
  const [over, setOver] = useState(false);
  const Icon = fileName ? FileSpreadsheet : Upload;
  return (
    <div>
      <div
        className={clsx(
          "relative flex flex-col items-center gap-1 rounded-lg border border-dashed px-4 py-9 text-center outline-accent hover:bg-canvas has-focus-visible:outline-2",
          over ? "border-accent bg-accent-soft" : error ? "border-danger" : "border-line-strong",
        )}
      >
        <Icon className="mb-1 size-6 text-muted" />
        <p className="font-medium wrap-anywhere">{fileName || "Choose a file, or drop it here"}</p>
        <p className="text-[13px] text-muted">
          {fileName ? "Choose or drop another to replace it." : hint}
        </p>
        <input
          type="file"
          aria-label="File"
          aria-invalid={Boolean(error)}
          aria-describedby={id}
          title=""
          className="absolute inset-0 size-full cursor-pointer opacity-0"
          onDragEnter={() => setOver(true)}
          onDragLeave={() => setOver(false)}
          onDrop={() => setOver(false)}
          onChange={({ target }) => target.files?.[0] && onChoose(target.files[0])}
        />
      </div>
      <div id={id}>{error && <FieldError>{error}</FieldError>}</div>
    </div>
  );
}
