export { ForgotPasswordScreen as default } from "@/features/accounts/forgot-password-screen";
