export { NoMailChosen as default } from "@/features/mailbox/mail-reader";
