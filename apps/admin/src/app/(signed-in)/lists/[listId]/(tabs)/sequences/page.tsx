export { WelcomeSequenceRedirect as default } from "@/features/sequences/welcome-sequence-redirect";
