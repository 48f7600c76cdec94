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
