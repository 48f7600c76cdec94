export { MessageScreen as default } from "@/features/messages/message-screen";
