import type { Database } from "@dripline/db";
import { knowsSecret, WRONG_SECRET } from "../../../platform/agreement/agreed-settings.ts";
import { checkAgreement } from "../../../platform/agreement/check-agreement.ts";
import type { Config } from "../../../platform/config/config.ts";
import { findingsAbout, type Finding } from "./finding.ts";

const { ok, warning, problem } = findingsAbout("Installation");

/** Whether the doctor's own settings and clock are the installation's. */
export async function checkInstallation(config: Config, db: Database): Promise<Finding[]> {
  const { recorded, settingsProblem, clockProblem } = await checkAgreement(config, db);
  if (!knowsSecret(config, recorded.secretFingerprint)) return [problem(WRONG_SECRET)];
  const { length } = config.previousSecrets;
  return [
    settingsProblem && warning(`This command differs from the last start. ${settingsProblem}`),
    clockProblem && problem(`A worker on this machine would take no work. ${clockProblem}`),
    length > 0 &&
      ok(`${length} previous ${length === 1 ? "secret keeps" : "secrets keep"} old links working.`),
  ].flatMap((finding) => finding || []);
}
