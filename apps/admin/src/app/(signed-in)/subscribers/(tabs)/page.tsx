export { AllSubscribersScreen as default } from "@/features/subscribers/all-subscribers-screen";
