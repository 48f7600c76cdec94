export { IncomingScreen as default } from "@/features/inbound/incoming-screen";
