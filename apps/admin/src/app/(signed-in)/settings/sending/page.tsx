export { SendingSettingsScreen as default } from "@/features/pace/sending-settings-screen";
