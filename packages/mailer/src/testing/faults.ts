import type { PostmarkMessage } from "./server-state.ts";

export type CallKind =
  "send" | "search" | "stream" | "suppressions" | "webhooks" | "server" | "other";

export interface Call {
  kind: CallKind;
  method: string;
  path: string;
  /** Names are in lower case, since Postmark ignores theirs. */
  query: Record<string, string>;
  /** How many messages a send carried. */
  messageCount: number;
  /** Null until answered, and for ever if the reply is lost. */
  status: number | null;
}

export interface ItemFault {
  errorCode: number;
  message?: string;
}

/** What goes wrong with one call. The parts combine. */
export interface Fault {
  /** Answer with this HTTP status, and with `errorCode` and `message` in the body. */
  status?: number;
  errorCode?: number;
  message?: string;
  /** Answer with these very bytes. */
  rawBody?: string;
  /** Reset the connection, never answer, or reset it halfway through the reply's body. */
  connection?: "reset" | "hang" | "cut";
  /** Whether the call takes effect first. It does unless `status` is set. */
  accept?: boolean;
  /** Wait this long after taking effect, before the reply. */
  latencyMs?: number;
  /** Hold the reply until this promise settles. It is asked for once the call has taken effect. */
  waitFor?: () => Promise<unknown>;
  /** Refuse single messages inside the 200. */
  items?: (message: PostmarkMessage, index: number) => ItemFault | null | undefined;
  /** Accept as Postmark does when it delays mail: with a `MessageID` and no `ErrorCode`. */
  withoutErrorCode?: boolean;
}

type FaultDecider = (call: Call) => Fault | null | undefined;

interface HeldReply {
  /** Resolves when the call has arrived and taken effect. */
  arrived: Promise<void>;
  release(): void;
}

export interface FaultControls {
  /** Queues a fault for the next call of a kind, by default a send. Each is used once. */
  failNext(fault: Fault, kind?: CallKind): void;
  /** Decides for every call that has no queued fault. Null ends it. */
  decideFaults(decider: FaultDecider | null): void;
  /** Lets the next call take effect, and holds its reply until released. */
  holdNext(fault?: Fault, kind?: CallKind): HeldReply;
}

export function createFaultScript(): { controls: FaultControls; faultFor: (call: Call) => Fault } {
  const queue: { kind: CallKind; fault: Fault }[] = [];
  let decide: FaultDecider | null = null;

  const controls: FaultControls = {
    failNext(fault, kind = "send") {
      queue.push({ kind, fault });
    },
    decideFaults(decider) {
      decide = decider;
    },
    holdNext(fault = {}, kind = "send") {
      const arrival = deferred();
      const release = deferred();
      const waitFor = (): Promise<void> => {
        arrival.resolve();
        return release.promise;
      };
      queue.push({ kind, fault: { ...fault, waitFor } });
      return { arrived: arrival.promise, release: release.resolve };
    },
  };

  function faultFor(call: Call): Fault {
    const index = queue.findIndex((entry) => entry.kind === call.kind);
    return (index === -1 ? decide?.(call) : queue.splice(index, 1)[0]?.fault) ?? {};
  }

  return { controls, faultFor };
}

function deferred(): { promise: Promise<void>; resolve: () => void } {
  let resolve = (): void => undefined;
  const promise = new Promise<void>((done) => (resolve = done));
  return { promise, resolve };
}
