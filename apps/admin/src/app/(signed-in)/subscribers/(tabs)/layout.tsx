export { AudienceTabs as default } from "@/features/shell/audience-tabs";
