export { TemplateScreen as default } from "@/features/templates/template-screen";
