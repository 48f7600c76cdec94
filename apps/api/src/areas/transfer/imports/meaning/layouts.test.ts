import { expect, test } from "vitest";
import { lines, read, zipOf } from "../testing/sample-files.ts";

const mailchimp = (columns, row) =>
  lines(
    `Email Address,First Name,Last Name,Phone,Region,MEMBER_RATING,OPTIN_TIME,CONFIRM_TIME,TIMEZONE,REGION,${columns},LEID,EUID,TAGS`,
    row,
  );
const subscribed = mailchimp(
  "LAST_CHANGED",
  `a@example.com,Ana,Lima,'+15550100,North,2,,"2024-02-05 19:28:23",america/new_york,ny,,1,x,"""One"",""Two, or three"""`,
);
const unsubscribed = mailchimp("UNSUB_TIME", "b@example.com,,,,,2,,,,,,2,y,");
const cleaned = mailchimp("CLEAN_TIME", "c@example.com,,,,,2,,,,,2024-04-01 10:00:00,3,z,");

test.each(["email_audience", "members"])(
  "Mailchimp: a zip of %s files, one for each status",
  async (kind) => {
    const zip = await zipOf({
      [`subscribed_${kind}_export_1a.csv`]: subscribed + "b@example.com,Ben,,,,2,,,,,,2,y,\n",
      [`unsubscribed_${kind}_export_1a.csv`]: unsubscribed,
      [`cleaned_${kind}_export_1a.csv`]: cleaned,
      [`nonsubscribed_${kind}_export_1a.csv`]: "Email Address\nd@example.com",
      "reports/opens.csv": "Email\nopener@example.com",
    });
    const { source, rows, statuses } = await read(zip, {}, "export.zip");
    expect(source).toBe("Mailchimp");
    expect(statuses).toEqual({ a: "ACTIVE", b: "UNSUBSCRIBED", c: "BOUNCED", d: "PENDING" });
    expect(rows[0]).toEqual({
      email: "a@example.com",
      name: "Ana Lima",
      status: "ACTIVE",
      tags: ["One", "Two, or three"],
      fields: { phone: "+15550100", region: "North", region_2: "ny" },
      timeZone: "America/New_York",
      subscribedAt: "2024-02-05T19:28:23Z",
    });
  },
);

test("Mailchimp: a renamed file is still known by its columns", async () => {
  expect((await read(unsubscribed)).statuses).toEqual({ b: "UNSUBSCRIBED" });
  expect((await read(cleaned)).statuses).toEqual({ c: "BOUNCED" });
  expect((await read(subscribed)).warnings.join()).toContain("whole zip");
});

test("Kit: state is a place", async () => {
  const { source, rows, statuses } = await read(
    lines(
      "\uFEFFfirst_name,email_address,created_at,status,tags,city,state",
      'Ana,a@example.com,2026-07-22 14:31:55 UTC,active,"x,y",Austin,TX',
      ...["cancelled", "bounced", "complained", "unconfirmed"].map(
        (status) => `,${status}@example.com,,${status},,,`,
      ),
    ),
  );
  expect(source).toBe("Kit");
  expect(rows[0]).toMatchObject({
    tags: ["x", "y"],
    fields: { state: "TX" },
    subscribedAt: "2026-07-22T14:31:55Z",
  });
  expect(Object.values(statuses)).toEqual([
    "ACTIVE",
    "UNSUBSCRIBED",
    "BOUNCED",
    "COMPLAINED",
    "PENDING",
  ]);
});

test("AWeber: month first, and opt-outs by file or by stop columns", async () => {
  const header = "Email,Name,Date Added,Stop Time,Stop Status,Ad Tracking,Verification";
  const zip = await zipOf({
    "course/active_leads.csv": lines(
      header,
      "a@example.com,Ana,03/04/25 1:05pm,,0,,Not Verified",
      "b@example.com,,,05/06/25 12:00am,0,,",
      "c@example.com,,03/04/25 1:05am EST,,1,,",
    ),
    "course/inactive_leads.csv": lines(header, "d@example.com,,,,0,,Verified"),
  });
  const { rows, statuses } = await read(zip, {}, "aweber.zip");
  expect(statuses).toEqual({
    a: "ACTIVE",
    b: "UNSUBSCRIBED",
    c: "UNSUBSCRIBED",
    d: "UNSUBSCRIBED",
  });
  expect([rows[0].subscribedAt, rows[2].subscribedAt]).toEqual([
    "2025-03-04T13:05:00Z",
    "2025-03-04T06:05:00Z",
  ]);
});

test("MailerLite: Subscriber is the address, Subscribed a date and Name the first name", async () => {
  const header = "Subscriber,Sent,Opens,Clicks,Subscribed,Location,Name,Last name,Groups";
  const row = 'a@example.com,3,2,1,2025-09-03 20:19:04,Peru,Ana,Lima,"Tea, green;Coffee"';
  const all = await read(lines(header, row));
  expect(all.rows).toMatchObject([
    {
      name: "Ana Lima",
      status: "ACTIVE",
      tags: ["Tea, green", "Coffee"],
      subscribedAt: "2025-09-03T20:19:04Z",
    },
  ]);
  expect(all.warnings.join()).toContain("look subscribed");
  const left = await read(
    lines(`${header},Unsubscribed at,Unsubscribe reason`, `${row},2025-10-01 08:00:00,Too many`),
  );
  expect(left.statuses).toEqual({ a: "UNSUBSCRIBED" });
});

test("Substack: only the list is read, and paying has nothing to do with consent", async () => {
  const zip = await zipOf({
    "email_list.tea.csv": lines(
      "email,active_subscription,expiry,plan,email_disabled,created_at",
      "a@example.com,false,,,false,2018-08-27T15:06:27.713Z",
      "b@example.com,true,,paid,true,",
    ),
    "posts.csv": "post_id,title\n1,Hello",
    "posts/1.delivers.csv": "post_id,email\n1,gone@example.com",
  });
  const { rows, statuses } = await read(zip, {}, "export.zip");
  expect(statuses).toEqual({ a: "ACTIVE", b: "UNSUBSCRIBED" });
  expect(rows[0].subscribedAt).toBe("2018-08-27T15:06:27.713Z");
  const dashboard = await read(
    lines(
      "Email,Name,Stripe plan,Cancel date,Start date,Type",
      "a@example.com,Ana,,2024-02-01,2024-01-01,Free",
    ),
  );
  expect(dashboard.rows).toMatchObject([
    { status: "ACTIVE", subscribedAt: "2024-01-01T00:00:00Z" },
  ]);
});

test.each(["subscriber_type", "type"])(
  "Buttondown: statuses under %s, and Python metadata",
  async (column) => {
    const types = [
      "churned",
      "paused",
      "unactivated",
      "removed",
      "undeliverable",
      "complained",
      "unpaid",
    ];
    const file = lines(
      `id,secondary_id,email,${column},creation_date,unsubscription_date,tags,metadata`,
      `1,1,a@example.com,regular,2024-03-13 00:03:09.183465+00:00,,x;y,"{'city': ""L'Aquila"", 'paid': True, 'age': 31, 'note': None}"`,
      ...types.map((type) => `1,1,${type}@example.com,${type},,,,{}`),
    );
    expect((await read(file)).questions).toMatchObject([{ kind: "STATUS_VALUE", value: "unpaid" }]);
    const { rows, statuses } = await read(file, {
      statuses: [{ value: "Unpaid", meaning: "PENDING" }],
    });
    expect(Object.values(statuses).join()).toBe(
      "ACTIVE,ACTIVE,ACTIVE,PENDING,UNSUBSCRIBED,BOUNCED,COMPLAINED,PENDING",
    );
    expect(rows[0]).toMatchObject({ tags: ["x", "y"], subscribedAt: "2024-03-13T00:03:09.183Z" });
    expect(rows[0].fields).toEqual({ city: "L'Aquila", paid: true, age: 31 });
  },
);

test("Brevo: day first, and a block on SMS alone does not block email", async () => {
  const { rows, statuses } = await read(
    lines(
      "EMAIL;NOMBRE;SURNAME;DOUBLE_OPT-IN;OPT_IN;CONTACT_TIMEZONE;_SUBSCRIBED;_BLOCKLISTED;ADDED_TIME;MODIFIED_TIME",
      "a@example.com;Ana;Lima;Yes;;Europe/Madrid;['email_marketing'];['sms_marketing'];03-04-2025;03-04-2025",
      "b@example.com;;;;;;[];['sms_marketing', 'email_marketing'];;",
      "c@example.com;;;;;;;;;",
    ),
  );
  expect(statuses).toEqual({ a: "ACTIVE", b: "UNSUBSCRIBED", c: "ACTIVE" });
  expect(rows[0]).toMatchObject({
    name: "Ana Lima",
    timeZone: "Europe/Madrid",
    subscribedAt: "2025-04-03T00:00:00Z",
  });
  expect(
    (await read("EMAIL;EMAIL_BLACKLISTED\na@example.com;No\nb@example.com;Yes")).statuses,
  ).toEqual({ a: "ACTIVE", b: "UNSUBSCRIBED" });
  expect((await read("EMAIL;ADDED_TIME;MODIFIED_TIME\na@example.com;;")).warnings.join()).toContain(
    "_BLOCKLISTED",
  );
});

test("listmonk: Go's times, JSON attributes, and a warning about what it leaves out", async () => {
  const file = lines(
    "uuid,email,name,attributes,status,created_at,updated_at",
    '1,a@example.com,Ana,"{""city"":""Lima""}",enabled,2024-05-01 10:20:30.123456 +0530 +0530,',
    "2,b@example.com,,{},blocklisted,2024-05-01 10:20:30 +0000 UTC,",
  );
  const { rows, statuses, warnings } = await read(file);
  expect(statuses).toEqual({ a: "ACTIVE", b: "UNSUBSCRIBED" });
  expect(rows[0]).toMatchObject({
    fields: { city: "Lima" },
    subscribedAt: "2024-05-01T04:50:30.123Z",
  });
  expect(warnings.join()).toContain("left a list");
  expect((await read(file, {}, "unsubscribed.csv")).statuses.a).toBe("UNSUBSCRIBED");
});

test("Ghost: deleted members are left out", async () => {
  const { rows, statuses, rejected } = await read(
    lines(
      "id,email,name,subscribed_to_emails,created_at,deleted_at,labels",
      '1,a@example.com,,true,,,"x,y"',
      "2,b@example.com,,false,,,",
      "3,c@example.com,,true,,2024-01-01T00:00:00.000Z,",
    ),
  );
  expect(statuses).toEqual({ a: "ACTIVE", b: "UNSUBSCRIBED" });
  expect(rows[0].tags).toEqual(["x", "y"]);
  expect(rejected).toMatchObject([{ line: 4 }]);
});

test.each([
  [
    "First Name,Middle Name,Last Name,Labels,E-mail 1 - Label,E-mail 1 - Value,E-mail 2 - Value,Birthday",
    "Ana,M,Lima",
  ],
  [
    "Name,Given Name,Family Name,Group Membership,E-mail 1 - Type,E-mail 1 - Value,E-mail 2 - Value,Birthday",
    "Ana M Lima,Ana,Lima",
  ],
])("Google Contacts: %s", async (header, names) => {
  const { rows, rejected } = await read(
    lines(
      header,
      `${names},Students ::: * myContacts,* Home,a@example.com ::: a@example.org,a@example.net,--03-14`,
      "Ben,,,,,,,",
    ),
  );
  expect(rows).toMatchObject([
    {
      email: "a@example.com",
      name: "Ana M Lima",
      tags: ["Students"],
      fields: { birthday: "--03-14" },
    },
  ]);
  expect(rejected).toEqual([{ line: 3, reason: "The row has no email address." }]);
});

test("Outlook: Title is no name, and Exchange paths are no addresses", async () => {
  const { rows, rejected } = await read(
    lines(
      '"Title","First Name","Last Name","Birthday","Categories","E-mail Address","E-mail Type","E-mail Display Name"',
      '"Dr","Ana","Lima","0/0/00","x;y","a@example.com","SMTP","Ana Lima (a@example.com)"',
      '"","Ben","","0/0/00","","/o=Org/cn=ben","EX","Ben (b@example.com)"',
    ),
  );
  expect(rows).toMatchObject([{ name: "Ana Lima", tags: ["x", "y"] }]);
  expect(rows[0].fields).toEqual({ title: "Dr" });
  expect(rejected).toMatchObject([{ line: 3, reason: expect.stringContaining("Exchange") }]);
});

test("beehiiv: an unsubscribe date outweighs the status", async () => {
  const { statuses } = await read(
    lines(
      "email,status,tier,created_at,unsubscribed_at",
      "a@example.com,active,free,2023-03-24 10:23:10 UTC,",
      "b@example.com,active,free,,2023-04-01 10:00:00 UTC",
    ),
  );
  expect(statuses).toEqual({ a: "ACTIVE", b: "UNSUBSCRIBED" });
});
