export { NewSequenceScreen as default } from "@/features/sequences/settings/new-sequence-screen";
