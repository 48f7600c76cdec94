export interface StoredMail {
  uid: number;
  /** One character to a byte. */
  raw: string;
  /** What the server does when it is asked for this mail, or told to remove it. */
  fault?: "REFUSE" | "HANG_UP" | "KEEP";
}

export interface MailStore {
  username: string;
  password: string;
  mails: StoredMail[];
}

export interface SessionSocket {
  write(text: string): void;
  end(): void;
  canUpgrade(): boolean;
  upgrade(): void;
}

export interface Session {
  greeting: string;
  receive(line: string): void;
}

export function headersOf({ raw }: StoredMail): string {
  return raw.slice(0, raw.indexOf("\r\n\r\n") + 4);
}
