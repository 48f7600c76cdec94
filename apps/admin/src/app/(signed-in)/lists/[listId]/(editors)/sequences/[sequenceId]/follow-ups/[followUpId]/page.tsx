export { FollowUpScreen as default } from "@/features/sequences/follow-up-screen";
