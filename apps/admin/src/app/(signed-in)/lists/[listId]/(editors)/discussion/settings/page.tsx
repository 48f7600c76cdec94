export { DiscussionSettingsScreen as default } from "@/features/discussions/settings-screen";
