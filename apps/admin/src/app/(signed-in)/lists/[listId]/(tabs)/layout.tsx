export { ListTabs as default } from "@/features/lists/list-tabs";
