import { graphql, type ResultOf } from "@/graphql/graphql";
import { readWholeNumber } from "@/ui/forms/whole-number";

export const TransportQuery = graphql(`
  query Transport {
    transport {
      kind
      installationDefault
      host
      port
      security
      username
      hasSecret
      broadcastStream
      transactionalStream
    }
    smtpPresets {
      name
      host
      port
      security
      hint
    }
  }
`);

export type Transport = ResultOf<typeof TransportQuery>["transport"];
export type SmtpPreset = ResultOf<typeof TransportQuery>["smtpPresets"][number];

export interface TransportValues {
  kind: Transport["kind"];
  host: string;
  port: string;
  security: SmtpPreset["security"];
  username: string;
  password: string;
  token: string;
  broadcastStream: string;
  transactionalStream: string;
}

export function toTransportValues(saved: Transport): TransportValues {
  return {
    kind: saved.kind,
    host: saved.host ?? "",
    port: String(saved.port ?? 587),
    security: saved.security ?? "STARTTLS",
    username: saved.username ?? "",
    password: "",
    token: "",
    broadcastStream: saved.broadcastStream ?? "broadcast",
    transactionalStream: saved.transactionalStream ?? "outbound",
  };
}

type TransportInput = Pick<TransportValues, "kind"> &
  Partial<Omit<TransportValues, "port">> & { port?: number | null };

/** Only the visible fields, so that a secret typed for another kind is never sent. */
export function toTransportInput(values: TransportValues): TransportInput {
  const { kind, token, broadcastStream, transactionalStream, port, ...server } = values;
  if (kind === "POSTMARK") return { kind, token, broadcastStream, transactionalStream };
  return kind === "SMTP" ? { kind, ...server, port: readWholeNumber(port) } : { kind };
}
