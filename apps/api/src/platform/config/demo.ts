import { refusal } from "../input/input-error.ts";

/** `dripline start --demo` sets this for itself and its parts, to the demo's own folder. */
export const DEMO_VARIABLE = "DRIPLINE_DEMO_DIR";

// An allow-list, so that a setting added later cannot connect a demo to anything real.
const DEMO_SETTINGS = [
  "HOST",
  "PORT",
  "ADMIN_PORT",
  "PUBLIC_URL",
  "ADMIN_URL",
  "TRUSTED_PROXIES",
  "LOG_LEVEL",
];

/** A demo takes only where to listen and how much to log. */
export function demoSettings(
  env: Record<string, string | undefined>,
): Record<string, string | undefined> {
  const kept = Object.entries(env).filter(([name]) => DEMO_SETTINGS.includes(name));
  return { ...Object.fromEntries(kept), DRIPLINE_DATA_DIR: env[DEMO_VARIABLE] };
}

const REFUSED = {
  transport: "sends no real mail",
  inbox: "collects no real mail",
  webhook: "calls no webhooks",
};

/** Called where an outside connection is saved, and again where it would be used. */
export function refuseInDemo({ isDemo }: { isDemo: boolean }, feature: keyof typeof REFUSED): void {
  if (!isDemo) return;
  const message = `This is a demo, which ${REFUSED[feature]}. To set this up, start Dripline without --demo.`;
  throw refusal("NOT_ALLOWED", null, message);
}
