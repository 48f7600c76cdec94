export { GroupScreen as default } from "@/features/integrations/group-screen";
