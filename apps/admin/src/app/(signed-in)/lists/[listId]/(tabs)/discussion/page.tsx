export { DiscussionScreen as default } from "@/features/discussions/discussion-screen";
