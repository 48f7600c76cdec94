export { BroadcastsScreen as default } from "@/features/broadcasts/broadcasts-screen";
