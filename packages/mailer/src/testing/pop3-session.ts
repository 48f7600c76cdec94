import {
  headersOf,
  type MailStore,
  type Session,
  type StoredMail,
  type SessionSocket,
} from "./mail-store.ts";

/** RFC 1939: mail is numbered at sign-in, and removed only at QUIT. */
export function pop3Session(store: MailStore, socket: SessionSocket): Session {
  let username = "";
  let mails: StoredMail[] | null = null;
  const deleted = new Set<StoredMail>();
  const answer = (isOk: boolean): void => socket.write(isOk ? "+OK\r\n" : "-ERR no\r\n");
  const sendMultiline = (text: string): void =>
    socket.write(`+OK\r\n${text.replace(/^\./gm, "..").replace(/(?<=[^\n])$/, "\r\n")}.\r\n`);

  function receive(line: string): void {
    const [, command, argument = ""] = /^(\w+) ?(.*)/.exec(line) ?? [];
    if (command === "USER") {
      username = argument;
      return answer(true);
    }
    if (command === "PASS") {
      if (username === store.username && argument === store.password) mails = [...store.mails];
      return answer(mails !== null);
    }
    if (command === "STLS" && socket.canUpgrade()) {
      answer(true);
      return socket.upgrade();
    }
    if (command === "QUIT") {
      store.mails = store.mails.filter((each) => !deleted.has(each));
      answer(true);
      return socket.end();
    }
    if (mails && (command === "LIST" || command === "UIDL")) {
      const value = ({ raw, uid }: StoredMail): number => (command === "LIST" ? raw.length : uid);
      return sendMultiline(mails.map((each, index) => `${index + 1} ${value(each)}\r\n`).join(""));
    }

    const mail = mails?.[parseInt(argument) - 1];
    if (!mail || mail.fault === "REFUSE") return answer(false);
    if (mail.fault === "HANG_UP") {
      socket.write(`+OK\r\n${headersOf(mail)}`);
      return socket.end();
    }
    if (command === "RETR" || command === "TOP")
      return sendMultiline(command === "TOP" ? headersOf(mail) : mail.raw);
    if (command === "DELE" && mail.fault !== "KEEP") deleted.add(mail);
    answer(deleted.has(mail));
  }
  return { greeting: "+OK ready\r\n", receive };
}
