export { DeliveryScreen as default } from "@/features/delivery/delivery-screen";
