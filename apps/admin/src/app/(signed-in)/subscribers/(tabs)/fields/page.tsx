export { FieldsScreen as default } from "@/features/fields/fields-screen";
