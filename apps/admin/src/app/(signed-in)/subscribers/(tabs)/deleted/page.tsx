export { DeletedScreen as default } from "@/features/subscribers/deleted-screen";
