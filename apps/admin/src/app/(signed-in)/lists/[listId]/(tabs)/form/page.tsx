export { SignUpFormScreen as default } from "@/features/signup/sign-up-form-screen";
