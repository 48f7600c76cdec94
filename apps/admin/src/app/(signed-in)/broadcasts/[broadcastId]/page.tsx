export { BroadcastScreen as default } from "@/features/broadcasts/broadcast-screen";
