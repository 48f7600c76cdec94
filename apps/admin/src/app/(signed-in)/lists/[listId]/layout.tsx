export { CurrentListProvider as default } from "@/features/lists/current-list";
