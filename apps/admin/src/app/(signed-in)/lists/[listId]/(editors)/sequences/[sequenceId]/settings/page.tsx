export { SequenceSettingsScreen as default } from "@/features/sequences/settings/sequence-settings-screen";
