export { InboxScreen as default } from "@/features/inbound/inbox-screen";
