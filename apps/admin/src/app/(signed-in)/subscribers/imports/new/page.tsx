export { NewImportScreen as default } from "@/features/imports/new-import-screen";
