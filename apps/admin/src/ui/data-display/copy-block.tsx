import { Check, Copy } from "lucide-react";
import { useEffect, useRef, useState, type ReactElement } from "react";
import { toast } from "sonner";
import { Button } from "../buttons/button";

/** Text to take elsewhere, such as a snippet or a key, with a button that copies it. */
export function CopyBlock({ label, text }: { label: string; text: string }): ReactElement {
  const block = useRef<HTMLPreElement>(null);
  const [copied, setCopied] = useState(false);

  useEffect(() => {
    if (!copied) return;
    const timer = setTimeout(() => setCopied(false), 2000);
    return () => clearTimeout(timer);
  }, [copied]);

  async function copy(): Promise<void> {
    try {
      await navigator.clipboard.writeText(text);
      setCopied(true);
    } catch {
      // Browsers offer no clipboard to a site served over plain HTTP.
      if (block.current) window.getSelection()?.selectAllChildren(block.current);
      toast("The text is selected. Press Ctrl+C or ⌘C to copy it.");
    }
  }

  return (
    <div className="min-w-0 rounded-lg border bg-canvas">
      <div className="flex items-center justify-between gap-3 border-b py-1.5 pr-1.5 pl-3">
        <span className="text-[13px] font-medium">{label}</span>
        <Button icon={copied ? Check : Copy} aria-live="polite" onClick={() => void copy()}>
          {copied ? "Copied" : "Copy"}
        </Button>
      </div>
      <pre
        ref={block}
        role="region"
        aria-label={label}
        tabIndex={0}
        className="max-h-72 overflow-auto p-3 font-mono text-xs/5 wrap-anywhere whitespace-pre-wrap"
      >
        {text}
      </pre>
    </div>
  );
}
