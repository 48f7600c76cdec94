export { ListSettingsScreen as default } from "@/features/lists/list-settings-screen";
