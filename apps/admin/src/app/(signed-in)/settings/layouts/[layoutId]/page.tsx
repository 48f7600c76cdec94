export { LayoutScreen as default } from "@/features/layouts/layout-screen";
