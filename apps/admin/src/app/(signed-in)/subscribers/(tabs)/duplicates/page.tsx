export { DuplicatesScreen as default } from "@/features/duplicates/duplicates-screen";
