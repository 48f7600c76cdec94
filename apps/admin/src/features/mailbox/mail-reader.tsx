"use client";

import { ChevronLeft } from "lucide-react";
import type { ReactElement } from "react";
import { useQuery } from "urql";
import { graphql } from "@/graphql/graphql";
import { QueryView } from "@/graphql/query-view";
import { ButtonLink } from "@/ui/buttons/button";
import { EmailFrame } from "@/ui/data-display/email-frame";
import { NotFoundState } from "@/ui/feedback/states";
import { routes } from "@/ui/navigation/routes";
import { useRouteId } from "@/ui/navigation/use-route-id";

const MailQuery = graphql(`
  query Mail($id: ID!) {
    mailboxEmail(id: $id) {
      from
      to
      replyTo
      subject
      html
      text
    }
  }
`);

const back = { href: routes.mailbox, label: "All emails" };

export function MailReader(): ReactElement {
  const query = useQuery({ query: MailQuery, variables: { id: useRouteId("mailId") } });
  return (
    <article className="flex min-w-0 flex-col gap-3">
      <ButtonLink href={back.href} icon={ChevronLeft} className="self-start lg:hidden">
        {back.label}
      </ButtonLink>
      <QueryView query={query}>
        {({ mailboxEmail: email }) =>
          email ? (
            <EmailFrame
              title="Email"
              html={email.html}
              text={email.text}
              className="flex-1 max-lg:min-h-[80dvh]"
              heading={
                <div className="py-1 pl-1 text-[13px] wrap-anywhere text-muted">
                  <h2 className="mb-1 text-base font-semibold text-ink">{email.subject}</h2>
                  <p>From {email.from}</p>
                  <p>To {email.to}</p>
                  {email.replyTo && <p>Replies go to {email.replyTo}</p>}
                </div>
              }
            />
          ) : (
            <NotFoundState thing="email" back={back} />
          )
        }
      </QueryView>
    </article>
  );
}

export function NoMailChosen(): ReactElement {
  return (
    <p className="grid place-items-center rounded-xl border border-dashed border-line-strong text-muted max-lg:hidden">
      Choose an email to read it and follow its links.
    </p>
  );
}
