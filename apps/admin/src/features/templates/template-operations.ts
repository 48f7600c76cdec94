import { RenderedEmail } from "@/features/content/use-email-preview";
import { graphql, type ResultOf } from "@/graphql/graphql";

export const TemplatesQuery = graphql(`
  query Templates($after: String) {
    emailTemplates(first: 50, after: $after) {
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        key
        name
        updatedAt
      }
    }
  }
`);

export type TemplateRow = ResultOf<typeof TemplatesQuery>["emailTemplates"]["nodes"][number];

export const TemplateQuery = graphql(`
  query Template($id: ID!) {
    emailTemplate(id: $id) {
      key
      name
      subject
      body
      format
      sampleVariables
    }
  }
`);

export type Template = NonNullable<ResultOf<typeof TemplateQuery>["emailTemplate"]>;

export const TemplatePreviewQuery = graphql(
  `
    query TemplatePreview($input: EmailTemplateInput!) {
      emailTemplatePreview(input: $input) {
        ...RenderedEmail
      }
    }
  `,
  [RenderedEmail],
);

export const CreateTemplate = graphql(`
  mutation CreateTemplate($input: EmailTemplateInput!) {
    emailTemplateCreate(input: $input) {
      emailTemplate {
        id
      }
      userErrors {
        field
        message
      }
    }
  }
`);

export const UpdateTemplate = graphql(`
  mutation UpdateTemplate($id: ID!, $input: EmailTemplateInput!) {
    emailTemplateUpdate(id: $id, input: $input) {
      emailTemplate {
        id
      }
      userErrors {
        field
        message
      }
    }
  }
`);

export const DeleteTemplate = graphql(`
  mutation DeleteTemplate($id: ID!) {
    emailTemplateDelete(id: $id) {
      userErrors {
        field
        message
      }
    }
  }
`);
