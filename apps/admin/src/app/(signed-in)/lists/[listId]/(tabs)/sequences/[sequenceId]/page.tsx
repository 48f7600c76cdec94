export { SequenceScreen as default } from "@/features/sequences/sequence-screen";
