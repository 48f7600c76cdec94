export { MailReader as default } from "@/features/mailbox/mail-reader";
