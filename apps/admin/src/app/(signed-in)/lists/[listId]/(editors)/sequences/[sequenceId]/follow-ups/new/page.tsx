export { FollowUpScreen as default } from "@/features/sequences/follow-ups/follow-up-screen";
