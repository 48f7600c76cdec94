import type { ReactElement } from "react";
import type { Control } from "react-hook-form";
import { mutate } from "@/graphql/client";
import { graphql } from "@/graphql/graphql";
import { ActionButton } from "@/ui/buttons/action-button";
import { Notice } from "@/ui/feedback/notice";
import { TextField } from "@/ui/forms/form-fields";
import type { Outcome } from "@/ui/outcome";
import type { TransportValues } from "./transport-values";

const RegisterWebhook = graphql(`
  mutation RegisterWebhook {
    transportWebhookRegister {
      trial {
        works
        message
      }
      userErrors {
        field
        message
      }
    }
  }
`);

async function registerWebhook(): Promise<Outcome> {
  const { trial, userErrors } = await mutate(RegisterWebhook, {});
  return { userErrors: trial?.works === false ? [{ field: null, ...trial }] : userErrors };
}

export function PostmarkFields({
  control,
  hasToken,
}: {
  control: Control<TransportValues>;
  hasToken: boolean;
}): ReactElement {
  return (
    <>
      <TextField
        control={control}
        name="token"
        label="Server API token"
        type="password"
        autoComplete="new-password"
        optional={hasToken}
        hint={
          hasToken
            ? "One is stored. Leave this empty to keep it."
            : "From your Postmark server’s API Tokens tab."
        }
      />
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField control={control} name="broadcastStream" label="Stream for list mail" />
        <TextField control={control} name="transactionalStream" label="Stream for other mail" />
      </div>
      {hasToken && (
        <Notice
          action={
            <ActionButton act={registerWebhook} success="Postmark now reports to Dripline">
              Set up the webhook
            </ActionButton>
          }
        >
          Postmark reports deliveries and bounces through a webhook. Set it up once for each server.
        </Notice>
      )}
    </>
  );
}
