import { useEffect, useRef, useState, type ComponentProps, type ReactElement } from "react";

/** Lays its page out at `minWidth` or wider, and shrinks the picture where there is less room. */
export function ScaledFrame({
  minWidth,
  ...frame
}: { minWidth: number; title: string } & ComponentProps<"iframe">): ReactElement {
  const box = useRef<HTMLDivElement>(null);
  const [room, setRoom] = useState(Infinity);

  useEffect(() => {
    const observer = new ResizeObserver(([entry]) => setRoom(entry?.contentRect.width || Infinity));
    if (box.current) observer.observe(box.current);
    return () => observer.disconnect();
  }, []);

  const scale = room / minWidth;
  return (
    <div ref={box} className="size-full overflow-hidden">
      <iframe
        className="size-full origin-top-left bg-white scheme-light"
        style={scale < 1 ? { width: minWidth, height: `${100 / scale}%`, scale } : undefined}
        {...frame}
      />
    </div>
  );
}
