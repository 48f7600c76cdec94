export { SequencesScreen as default } from "@/features/sequences/sequences-screen";
