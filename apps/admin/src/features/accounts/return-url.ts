/** Where to go after signing in: the page in `?next=`, as long as it is one of the admin's own. */
export function returnUrl(signInUrl: string): string {
  const { origin, searchParams } = new URL(signInUrl);
  const next = searchParams.get("next") ?? "/";
  const target = URL.canParse(next, origin) ? new URL(next, origin) : null;
  return target?.href.startsWith(`${origin}/`) ? target.href : `${origin}/`;
}
