import { parseEnv } from "node:util";
import iconv from "iconv-lite";
import { expect, test } from "vitest";
import { parseEnvFile } from "./env-file.ts";
import { misspeltNames } from "./misspelt-names.ts";

const TOKEN = "POSTMARK_SERVER_TOKEN=hidden";
const read = (...lines: string[]) => parseEnvFile(Buffer.from(lines.join("\n")));

test.each(["utf8", "utf16le", "utf16be", "windows-1252"])(
  "a .env in %s is read, with any line end, and with or without a byte-order mark",
  (encoding) => {
    for (const end of ["\n", "\r\n", "\r"]) {
      for (const addBOM of [true, false]) {
        const text = [TOKEN, "# Café", "DRIPLINE_DATA_DIR=données €", ""].join(end);
        expect(parseEnvFile(iconv.encode(text, encoding, { addBOM }))).toEqual({
          values: { POSTMARK_SERVER_TOKEN: "hidden", DRIPLINE_DATA_DIR: "données €" },
          warnings: encoding === "windows-1252" ? [expect.stringMatching(/^Line 3 .*1252/)] : [],
        });
      }
    }
  },
);

test("a line that PowerShell appended in UTF-16 is read", () => {
  const bytes = Buffer.concat([Buffer.from("PORT=1\n"), Buffer.from(`${TOKEN}\r\n`, "utf16le")]);
  expect(parseEnvFile(bytes).values).toEqual({ PORT: "1", POSTMARK_SERVER_TOKEN: "hidden" });
});

test.each([
  ["   ", TOKEN],
  ["  # Mail", TOKEN],
  ["\t# PORT=1", `\t${TOKEN}`],
  ["", `export  ${TOKEN}`],
  ["", "POSTMARK_SERVER_TOKEN = “hidden”"],
  [TOKEN, TOKEN],
])("%j and then %j gives the token, with no fuss", (...lines) => {
  expect(read(...lines)).toEqual({ values: { POSTMARK_SERVER_TOKEN: "hidden" }, warnings: [] });
});

test.each([
  ["hidden", "Line 2 of .env is not understood"],
  ["DRIPLINE_SECRET: hidden", "Write it as DRIPLINE_SECRET=value"],
  ["set DRIPLINE_SECRET=hidden", "Line 2 of .env is not understood"],
  ['DRIPLINE_SECRET="hidden', "Line 2 of .env opens a quotation mark"],
  ["DRIPLINE_SECRET=“hidden-and-long-enough”", "Line 2 of .env has curly quotation marks"],
  [
    "POSTMARK_SERVER_TOKEN=hidden-too",
    "Line 3 of .env sets POSTMARK_SERVER_TOKEN again, so line 2",
  ],
])("the line %j is named but not shown, and the next is read", (line, warning) => {
  const { values, warnings } = read("# Mail", line, 'POSTMARK_SERVER_TOKEN="hidden"');
  expect(values.POSTMARK_SERVER_TOKEN).toBe("hidden");
  expect(warnings).toEqual([expect.stringContaining(warning)]);
  expect(warnings[0]).not.toContain("hidden");
});

test.each([
  "A=a#b\nB='a # b' # c\nC=`a`\nD=\nE=a=b",
  'A="a\\nb\\r$B" c\nB=\'a\\nb\'\nC="a\\"b"',
  'KEY="first\n# second\nthird==\n"\nPORT=1\nPORT=2',
  'DRIPLINE_SECRET="never-closed-and-long-enough\nPORT=1',
  "DRIPLINE_SECRET=“curly-and-long-enough”",
  Buffer.from("DRIPLINE_SECRET=clé-secrète-assez-longue", "latin1"),
  Buffer.concat([Buffer.from("# Café\n", "latin1"), Buffer.from("DRIPLINE_DATA_DIR=données")]),
])("a file that Node could read means the same: %#", (content) => {
  expect(parseEnvFile(Buffer.from(content)).values).toEqual(parseEnv(content.toString()));
});

test.each([
  ["POSTMARK_SERVER_TOKN", "POSTMARK_SERVER_TOKEN"],
  ["postmark_server_token", "POSTMARK_SERVER_TOKEN"],
  ["POSTMARK_API_KEY", "POSTMARK_SERVER_TOKEN"],
  ["DATABASE_URI", "DATABASE_URL"],
])("%s gets a warning that suggests %s", (name, meant) => {
  const env = { [name]: "hidden" };
  const rest = `is not a setting of Dripline's. Did you mean ${meant}?`;
  expect(misspeltNames(env, env)).toEqual([`${name} in .env ${rest}`]);
  expect(misspeltNames(env, {})).toEqual([`${name} in the environment ${rest}`]);
});

test("a setting in .env without its prefix is pointed out", () => {
  const env = { MAX_PER_DAY: "5" };
  expect(misspeltNames(env, env).join()).toContain("Did you mean DRIPLINE_MAX_PER_DAY?");
  expect(misspeltNames(env, {})).toEqual([]);
});

test("other programs' variables get no warning, but a slip in .env does", () => {
  const ofOthers = "PATH HOSTNAME PUBLIC_IP ADMIN_HOST POSTGRES_PASSWORD NODE_OPTIONS".split(" ");
  const doubtful = "PROT HOSTS SMTP_HOST DRIPLINE_API_PORT".split(" ");
  const env = Object.fromEntries([...ofOthers, ...doubtful, "PORT"].map((name) => [name, "1"]));
  expect(misspeltNames(env, {})).toEqual([]);
  expect(misspeltNames(env, env).map((text) => text.split(" ")[0])).toEqual(doubtful);
});
