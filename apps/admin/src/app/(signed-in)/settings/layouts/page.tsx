export { LayoutsScreen as default } from "@/features/layouts/layouts-screen";
