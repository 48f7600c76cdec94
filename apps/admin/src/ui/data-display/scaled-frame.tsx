import { useEffect, useRef, useState, type ComponentProps, type ReactElement } from "react";

/** Lays its page out at `minWidth` or wider, and scales it down where there is less room. */
export function ScaledFrame({
  minWidth,
  ...frame
}: { minWidth: number; title: string } & ComponentProps<"iframe">): ReactElement {
  const container = useRef<HTMLDivElement>(null);
  const [availableWidth, setAvailableWidth] = useState(Infinity);

  useEffect(() => {
    const observer = new ResizeObserver(([entry]) =>
      setAvailableWidth(entry?.contentRect.width || Infinity),
    );
    if (container.current) observer.observe(container.current);
    return () => observer.disconnect();
  }, []);

  const scale = availableWidth / minWidth;
  return (
    <div ref={container} className="size-full overflow-hidden">
      <iframe
        className="size-full origin-top-left bg-white scheme-light"
        style={scale < 1 ? { width: minWidth, height: `${100 / scale}%`, scale } : undefined}
        {...frame}
      />
    </div>
  );
}
