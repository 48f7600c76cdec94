/** The colours and fonts of Markdown and HTML emails, and of every footer. */
export const THEME = {
  page: "#f4f4f2",
  card: "#ffffff",
  text: "#26292e",
  muted: "#5f646d",
  rule: "#e2e2df",
  accent: "#0f6b63",
  font: "-apple-system, BlinkMacSystemFont, 'Segoe UI', Roboto, Helvetica, Arial, sans-serif",
  monospace: "ui-monospace, Menlo, Consolas, monospace",
} as const;
