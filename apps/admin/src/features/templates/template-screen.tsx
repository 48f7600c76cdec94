"use client";

import type { ReactElement } from "react";
import { useQuery } from "urql";
import { QueryView } from "@/graphql/query-view";
import { NotFoundState } from "@/ui/feedback/states";
import { routes } from "@/ui/navigation/routes";
import { useRouteId } from "@/ui/navigation/use-route-id";
import { TemplateForm } from "./template-form";
import { TemplateQuery, type Template } from "./template-operations";

const starter: Template = {
  name: "",
  key: "",
  subject: "Your order {{ order }}",
  body: "Hi {{ name }},\n\nThank you for your order **{{ order }}**.",
  format: "MARKDOWN",
  sampleVariables: { name: "Jo", order: "A-1042" },
};

export function NewTemplateScreen(): ReactElement {
  return <TemplateForm template={starter} />;
}

export function TemplateScreen(): ReactElement {
  const id = useRouteId("templateId");
  const query = useQuery({
    query: TemplateQuery,
    variables: { id },
    requestPolicy: "network-only",
  });
  return (
    <QueryView query={query}>
      {({ emailTemplate }) =>
        emailTemplate ? (
          <TemplateForm id={id} template={emailTemplate} />
        ) : (
          <NotFoundState
            thing="template"
            back={{ href: routes.templates, label: "See all templates" }}
          />
        )
      }
    </QueryView>
  );
}
