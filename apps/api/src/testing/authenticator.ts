import { URI } from "otpauth";
import { PASSWORD } from "./people.ts";

/** Sets up the second factor for someone who is signed in, and gives what they then hold. */
export async function turnOnTwoFactor({ clock }, person, currentPassword = PASSWORD) {
  const { uri } = await person.post("two-factor/begin", { currentPassword });
  const codeIn = (seconds) =>
    URI.parse(uri).generate({ timestamp: clock.now().getTime() + seconds * 1000 });
  // The previous code, which leaves the present one unused.
  const { recoveryCodes } = await person.post("two-factor/confirm", { code: codeIn(-30) });
  return { uri, codeIn, recoveryCodes };
}
