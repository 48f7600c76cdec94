export { NewTemplateScreen as default } from "@/features/templates/template-screen";
