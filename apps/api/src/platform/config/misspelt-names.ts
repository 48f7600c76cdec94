import { likelyWord } from "../input/likely-word.ts";
import { SETTING_NAMES } from "./settings.ts";

const TOKEN_ELSEWHERE = /^POSTMARK_(API_|SERVER_|SERVER_API_)?(TOKEN|KEY)$/i;
const OUR_PREFIX = /^(DRIPLINE|POSTMARK|SMTP)_/;

/** Warns of variables that were probably meant as settings. `env` includes those from the file. */
export function misspeltNames(
  env: Record<string, string | undefined>,
  fromFile: Record<string, string>,
): string[] {
  return Object.keys(env).flatMap((name) => {
    if (!env[name] || SETTING_NAMES.includes(name)) return [];
    const isInFile = Object.hasOwn(fromFile, name);
    const ignored = `${name} in ${isInFile ? ".env" : "the environment"} is not a setting of Dripline's`;
    const meant = TOKEN_ELSEWHERE.test(name)
      ? "POSTMARK_SERVER_TOKEN"
      : (likelyWord(name, SETTING_NAMES) ??
        SETTING_NAMES.find((each) => isInFile && each === `DRIPLINE_${name}`));
    if (!meant) return isInFile && OUR_PREFIX.test(name) ? [`${ignored}.`] : [];
    // The environment is shared with other programs, and many a word is close to HOST or PORT.
    const isOtherProgram = !isInFile && (Boolean(env[meant]) || !meant.includes("_"));
    return isOtherProgram ? [] : [`${ignored}. Did you mean ${meant}?`];
  });
}
