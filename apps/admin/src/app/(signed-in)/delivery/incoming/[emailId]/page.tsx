export { IncomingEmailScreen as default } from "@/features/inbound/incoming-email-screen";
