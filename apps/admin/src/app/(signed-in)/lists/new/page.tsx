export { NewListScreen as default } from "@/features/lists/new-list-screen";
