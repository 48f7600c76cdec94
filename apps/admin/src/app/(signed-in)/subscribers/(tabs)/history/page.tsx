export { HistoryScreen as default } from "@/features/bulk/history-screen";
