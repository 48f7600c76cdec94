export { AccountScreen as default } from "@/features/accounts/account-screen";
