-- Limits, and telling owners of trouble

ALTER TYPE "MessageSource" ADD VALUE 'NOTICE';

ALTER TABLE "Batch" ADD COLUMN "listId" uuid;
