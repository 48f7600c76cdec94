export { WebhookScreen as default } from "@/features/integrations/webhook-screen";
