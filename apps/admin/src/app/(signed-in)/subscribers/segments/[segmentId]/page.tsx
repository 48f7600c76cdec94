export { SegmentScreen as default } from "@/features/segments/segment-screen";
