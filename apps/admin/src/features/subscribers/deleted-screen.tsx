"use client";

import { Trash2 } from "lucide-react";
import type { ReactElement } from "react";
import { EmptyState } from "@/ui/feedback/states";
import { SearchInput } from "@/ui/forms/input";
import { Toolbar } from "@/ui/layout/toolbar";
import { useTitle } from "@/ui/navigation/use-title";
import { useUrlSearch } from "@/ui/navigation/use-url-search";
import { SubscribersTable } from "./subscribers-table";

export function DeletedScreen(): ReactElement {
  useTitle("Recently deleted", "Subscribers");
  const { search, searchProps } = useUrlSearch();
  return (
    <>
      <Toolbar description="They get no emails. For 30 days, you can restore them just as they were.">
        <SearchInput label="Search by name or email" {...searchProps} className="w-full sm:w-72" />
      </Toolbar>
      <SubscribersTable
        filter={{ deleted: true, search }}
        empty={
          <EmptyState icon={Trash2} title={search ? "Nobody matches" : "Nobody was deleted lately"}>
            {search
              ? "Try fewer letters."
              : "If you delete someone by mistake, come here to bring them back."}
          </EmptyState>
        }
      />
    </>
  );
}
