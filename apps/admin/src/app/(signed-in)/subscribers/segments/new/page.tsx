export { NewSegmentScreen as default } from "@/features/segments/new-segment-screen";
