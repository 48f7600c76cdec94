export { ConfirmationEmailScreen as default } from "@/features/signup/confirmation-email-screen";
