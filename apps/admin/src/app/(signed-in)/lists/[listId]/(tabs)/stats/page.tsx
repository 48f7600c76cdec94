export { ListStatsScreen as default } from "@/features/reports/list-stats-screen";
