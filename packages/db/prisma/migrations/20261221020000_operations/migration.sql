-- What the processes of one installation must agree on. The first start fills these in.
ALTER TABLE "Installation"
  ADD COLUMN "secretFingerprint" TEXT,
  ADD COLUMN "previousFingerprints" TEXT[] DEFAULT ARRAY[]::TEXT[],
  ADD COLUMN "publicUrl" TEXT,
  ADD COLUMN "defaultTransport" TEXT;

ALTER TABLE "Worker" ADD COLUMN "problem" TEXT;

ALTER TABLE "Hold" ADD "askAt" timestamptz(3), ADD "settlesAt" timestamptz(3);

-- Limits, and telling owners of trouble

ALTER TYPE "MessageSource" ADD VALUE 'NOTICE';

ALTER TABLE "Batch" ADD COLUMN "listId" uuid;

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
