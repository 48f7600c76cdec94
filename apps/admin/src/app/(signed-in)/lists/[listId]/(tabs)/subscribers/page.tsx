export { SubscribersScreen as default } from "@/features/subscribers/subscribers-screen";
