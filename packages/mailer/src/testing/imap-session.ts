import {
  headersOf,
  type MailStore,
  type Session,
  type StoredMail,
  type SessionSocket,
} from "./mail-store.ts";

/** As much of RFC 3501 as collecting mail takes. */
export function imapSession(store: MailStore, socket: SessionSocket): Session {
  let isSignedIn = false;
  const deleted = new Set<StoredMail>();
  const sendUntagged = (text: string): void => socket.write(`* ${text}\r\n`);

  function fetch(mail: StoredMail, items: string): boolean {
    const head = `${store.mails.indexOf(mail) + 1} FETCH (UID ${mail.uid}`;
    if (mail.fault === "REFUSE") return false;
    const maxLength = Number(/<0\.(\d+)>/.exec(items)?.[1] ?? Infinity);
    const [name, content] = items.includes("HEADER")
      ? ["BODY[HEADER]", headersOf(mail)]
      : ["BODY[]<0>", mail.raw.slice(0, maxLength)];
    if (mail.fault === "HANG_UP") {
      sendUntagged(`${head} ${name} {${content.length}}`);
      socket.end();
    } else sendUntagged(`${head} ${name} {${content.length}}\r\n${content})`);
    return true;
  }

  function run(command: string, rest: string): boolean {
    if (command === "CAPABILITY")
      sendUntagged(`CAPABILITY IMAP4rev1${socket.canUpgrade() ? " STARTTLS" : ""}`);
    else if (command === "STARTTLS") return socket.canUpgrade();
    else if (command === "LOGOUT") sendUntagged("BYE");
    else if (command === "LOGIN")
      return (isSignedIn = rest === `"${store.username}" "${store.password}"`);
    else return isSignedIn && runSignedIn(command, rest);
    return true;
  }

  function runSignedIn(command: string, rest: string): boolean {
    const mail = store.mails.find(({ uid }) => uid === parseInt(rest));
    if (command === "LIST" || command === "LSUB") sendUntagged(`${command} () "/" INBOX`);
    else if (command === "SELECT") {
      sendUntagged(`${store.mails.length} EXISTS`);
      sendUntagged("OK [UIDVALIDITY 7] valid");
      sendUntagged("OK [PERMANENTFLAGS (\\Deleted)] kept");
    } else if (command === "FETCH") {
      for (const [index, { uid, raw }] of store.mails.entries())
        sendUntagged(`${index + 1} FETCH (UID ${uid} RFC822.SIZE ${raw.length})`);
    } else if (command === "UID FETCH" && mail) return fetch(mail, rest);
    else if (command === "UID STORE" && mail && mail.fault !== "KEEP") deleted.add(mail);
    else if (command === "EXPUNGE") {
      for (const each of deleted) sendUntagged(`${store.mails.indexOf(each) + 1} EXPUNGE`);
      store.mails = store.mails.filter((each) => !deleted.delete(each));
    } else return command === "NOOP";
    return true;
  }

  return {
    greeting: "* OK ready\r\n",
    receive(line) {
      const [, tag, command = "", rest = ""] = /^(\S+) ((?:UID )?\w+) ?(.*)/.exec(line) ?? [];
      const isOk = run(command, rest);
      socket.write(`${tag} ${isOk ? "OK" : "NO"} done\r\n`);
      if (isOk && command === "STARTTLS") socket.upgrade();
      if (command === "LOGOUT") socket.end();
    },
  };
}
