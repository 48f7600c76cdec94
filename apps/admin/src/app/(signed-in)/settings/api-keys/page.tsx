export { ApiKeysScreen as default } from "@/features/api-keys/api-keys-screen";
