export { SuppressionsScreen as default } from "@/features/suppressions/suppressions-screen";
