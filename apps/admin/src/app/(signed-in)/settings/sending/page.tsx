export { SendingSettingsScreen as default } from "@/features/sending-settings/sending-settings-screen";
