export { DeliveryTabs as default } from "@/features/shell/delivery-tabs";
