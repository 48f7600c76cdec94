export { SettingsTabs as default } from "@/features/shell/settings-tabs";
