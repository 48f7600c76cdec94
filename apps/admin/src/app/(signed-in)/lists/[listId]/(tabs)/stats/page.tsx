export { ListStatsScreen as default } from "@/features/list-stats/list-stats-screen";
