import type { SmtpSecurity } from "./connection.ts";

export interface SmtpPreset {
  name: string;
  host: string;
  port: number;
  security: SmtpSecurity;
  /** Where to find the user name and password. */
  hint: string;
  /** Matches the service's servers in every region. */
  hosts: RegExp;
  /** What a domain's SPF record needs for this service. */
  spfTerm: string;
}

export const SMTP_PRESETS: SmtpPreset[] = [
  {
    name: "Gmail",
    host: "smtp.gmail.com",
    port: 465,
    security: "TLS",
    hint: "Use your address and an app password, not your usual one. Gmail allows few emails a day, so set a limit below.",
    hosts: /\.gmail\.com$/,
    spfTerm: "include:_spf.google.com",
  },
  {
    name: "Zoho",
    host: "smtp.zoho.com",
    port: 465,
    security: "TLS",
    hint: "Use your address and an app password. Zoho's settings name the server for your region and plan.",
    hosts: /\.zoho\.com$/,
    spfTerm: "include:zohomail.com",
  },
  {
    name: "Mandrill",
    host: "smtp.mandrillapp.com",
    port: 587,
    security: "STARTTLS",
    hint: "Use any user name, and an API key as the password.",
    hosts: /\.mandrillapp\.com$/,
    spfTerm: "include:spf.mandrillapp.com",
  },
  {
    name: "Mailgun",
    host: "smtp.mailgun.org",
    port: 587,
    security: "STARTTLS",
    hint: "Use your domain's SMTP credentials. In the EU region the server is smtp.eu.mailgun.org.",
    hosts: /\.mailgun\.org$/,
    spfTerm: "include:mailgun.org",
  },
  {
    name: "Amazon SES",
    host: "email-smtp.us-east-1.amazonaws.com",
    port: 587,
    security: "STARTTLS",
    hint: "Use SES's SMTP credentials, not an access key, and put your region in the server's name.",
    hosts: /^email-smtp\.[\w-]+\.amazonaws\.com$/,
    spfTerm: "include:amazonses.com",
  },
];
