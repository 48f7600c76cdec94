export { PostScreen as default } from "@/features/discussions/post-screen";
