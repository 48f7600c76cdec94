export { LiveEventsScreen as default } from "@/features/integrations/live-events-screen";
