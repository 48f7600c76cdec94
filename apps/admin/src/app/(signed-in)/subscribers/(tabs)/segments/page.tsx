export { SegmentsScreen as default } from "@/features/segments/segments-screen";
