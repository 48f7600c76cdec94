ALTER TABLE "Hold" ADD "askAt" timestamptz(3), ADD "settlesAt" timestamptz(3);
