// Real domains that are one edit apart must all be here, or one is taken for a typo.
const WELL_KNOWN = `
  gmail.com googlemail.com ymail.com mail.com email.com yahoo.com yahoo.co.uk yahoo.co.jp yahoo.ca yahoo.de yahoo.fr
  yahoo.es yahoo.it yahoo.in yahoo.ie hotmail.com hotmail.co.uk hotmail.ca hotmail.ch hotmail.de hotmail.be hotmail.dk hotmail.es
  hotmail.fr hotmail.fi hotmail.it hotmail.se outlook.com live.com msn.com icloud.com me.com mac.com aol.com aim.com
  proton.me protonmail.com gmx.com gmx.de gmx.net gmx.at web.de t-online.de orange.fr wanadoo.fr free.fr libero.it
  mail.ru yandex.ru comcast.net verizon.net att.net btinternet.com qq.com 163.com 126.com naver.com fastmail.com`
  .trim()
  .split(/\s+/);

/** The well-known domain that this one is a single edit away from, if any. */
export function intendedDomain(domain: string): string | null {
  if (WELL_KNOWN.includes(domain)) return null;
  return WELL_KNOWN.find((known) => isOneEditApart(domain, known)) ?? null;
}

/** One letter added, dropped or changed, or two neighbours swapped. */
function isOneEditApart(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const [restA, restB] = [a.slice(same), b.slice(same)];
  const swapped = restA.charAt(1) + restA.charAt(0) + restA.slice(2);
  return (
    [restA.slice(1), swapped].includes(restB) || [restA, restA.slice(1)].includes(restB.slice(1))
  );
}
