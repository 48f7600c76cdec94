-- Two-factor sign-in

ALTER TABLE "Workspace" ADD COLUMN "requiresTwoFactor" boolean NOT NULL DEFAULT false;

CREATE TABLE "TwoFactor" (
  "id" uuid PRIMARY KEY DEFAULT uuid_v7(),
  "userId" uuid NOT NULL REFERENCES "User" ON DELETE CASCADE ON UPDATE CASCADE,
  "secret" text NOT NULL,
  "isOn" boolean NOT NULL DEFAULT false,
  "lastStep" integer NOT NULL DEFAULT 0,
  "recoveryHashes" text[]
);
CREATE UNIQUE INDEX "TwoFactor_userId_key" ON "TwoFactor" ("userId");
